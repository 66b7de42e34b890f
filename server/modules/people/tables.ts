import type { Flag } from '#platform/database/tables.ts';
import type { Editable } from '#platform/tables.ts';
import type { Day } from '#shared/dates.ts';

export const GENDERS = ['female', 'male', 'other'] as const;

declare module '#platform/database/tables.ts' {
  interface Tables {
    /** One human being, whatever she is to the institution: student, employee or customer. */
    people: Editable & {
      name: string;
      birthDate: Day | null;
      gender: (typeof GENDERS)[number] | null;
      phone: string | null;
      email: string | null;
      nationalId: string | null;
      address: string | null;
      photoFileId: string | null;
    };
    /** A person's details as they are compared, whatever the spelling. See `keysOf`. */
    personKeys: {
      personId: string;
      nationalId: string | null;
      name: string;
      birthDate: Day | null;
      phone: string | null;
    };
    guardians: Editable & {
      personId: string;
      name: string;
      relationship: string | null;
      phone: string | null;
      email: string | null;
      active: Flag;
    };
    cards: Editable & {
      personId: string;
      /** The record under which she holds it, and which a scan opens: a student's, for one. */
      holderId: string;
      /** Printed here with a barcode, or an RFID or magnetic card that was linked by reading it. */
      kind: 'printed' | 'linked';
      serial: string;
      issuedOn: Day;
      blockedOn: Day | null;
      /** Why it was last blocked or unblocked. */
      reason: string | null;
    };
  }
}
