import type { Flag } from '#platform/database/tables.ts';
import type { Editable } from '#platform/tables.ts';
import type { Day } from '#shared/dates.ts';

export const STATUSES = ['active', 'left'] as const;

type Listed = Editable & { code: string; name: string; active: Flag };

declare module '#platform/database/tables.ts' {
  interface Tables {
    programmes: Listed & { years: number | null };
    terms: Listed & { startsOn: Day; endsOn: Day };
    intakes: Listed & { startsOn: Day };
    sponsorTypes: Listed;
    /** An organisation that pays for students. Its payer account has the same number as its code. */
    sponsors: Listed & { phone: string | null; email: string | null; address: string | null };
    sponsorAccounts: { sponsorId: string; payerId: string };
    students: Editable & {
      number: string;
      personId: string;
      payerId: string;
      campusId: string;
      programmeId: string;
      intakeId: string | null;
      yearOfStudy: number;
      sponsorTypeId: string | null;
      sponsorId: string | null;
      /** Only active students are invoiced. */
      status: (typeof STATUSES)[number];
      admittedOn: Day;
      leftOn: Day | null;
      /** Why she last left or returned. */
      reason: string | null;
    };
  }
}
