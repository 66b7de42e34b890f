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
  }
}
