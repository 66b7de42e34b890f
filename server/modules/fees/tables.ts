import type { Flag } from '#platform/database/tables.ts';
import type { Editable } from '#platform/tables.ts';
import type { Money } from '#shared/money.ts';

/** Every term, once in each year of study, or once in a student's life. */
export const FREQUENCIES = ['term', 'year', 'once'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** Whom a structure is for. Null means anyone. */
export interface Criteria {
  programmeId: string | null;
  intakeId: string | null;
  yearOfStudy: number | null;
  sponsorTypeId: string | null;
}

declare module '#platform/database/tables.ts' {
  interface Tables {
    /** One row, which is locked to change structures or shares and to invoice from them. */
    feeBook: Editable;
    /** `edition` is the current set of lines. Earlier ones stay for the intakes that keep them. */
    feeStructures: Editable & Criteria & { name: string; edition: number; active: Flag };
    feeLines: {
      structureId: string;
      edition: number;
      position: number;
      voteHeadId: string;
      amount: Money;
      frequency: Frequency;
    };
    /** The edition from which an intake was first invoiced, and which it keeps. */
    keptTariffs: { structureId: string; intakeId: string; edition: number };
    /** Without a student, it holds for all whose record names the sponsor. */
    sponsorShares: Editable & {
      sponsorId: string;
      studentId: string | null;
      /** Null when the sponsor pays a fixed amount, which is then `capAmount`. */
      percent: number | null;
      capAmount: Money | null;
      voteHeadId: string | null;
      active: Flag;
    };
    /** A student's fees for a term, whoever pays them. */
    termBills: {
      id: string;
      termId: string;
      studentId: string;
      structureId: string;
      intakeId: string | null;
      amount: Money;
      /** Null once reversed, which frees the term in the unique index. */
      standing: 1 | null;
    };
    /** The invoices that make up a bill: the student's own, and one for each sponsor. */
    termInvoices: { documentId: string; billId: string; sponsorId: string | null };
    /** The yearly and once-only lines of standing bills. */
    occasionalFees: { billId: string; voteHeadId: string; studentId: string; yearOfStudy: number };
  }
}
