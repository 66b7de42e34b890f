import {
  openAccountsOffice,
  type AccountsOffice,
  type Head,
} from '#modules/receivables/testing/accounts-office.ts';
import { admissionSchema, admitStudent } from '#modules/students/index.ts';
import { amount, type Api } from '#server/testing/office.ts';
import type { TermRun } from '../invoicing/invoice-term.ts';
import type { Frequency } from '../tables.ts';

type Fees = Partial<Record<Head, string | [string, Frequency]>>;

type Ids = Record<'ict' | 'law' | 'old' | 'fresh' | 'gov' | 'first' | 'second', string>;

export interface College extends AccountsOffice, Ids {
  fees: Api['fees'];
  sponsor(code: string): Promise<string>;
  admit(placement?: object): ReturnType<typeof admitStudent>;
  structure(name: string, whom: object, fees: Fees): Promise<string>;
  change(structureId: string, changes: object, fees?: Fees): Promise<string>;
  invoice(studentId: string, termId?: string): Promise<{ id: string; number: string }[]>;
  invoiceAll(run?: object, by?: Api): Promise<TermRun>;
}

/** Two programmes, intakes and terms, a sponsor type, and the vote heads of the accounts office. */
export async function openCollege(): Promise<College> {
  const office = await openAccountsOffice();
  const add = (list: string, code: string, more = {}) =>
    office.add(list, { code, name: code, ...more });
  const ids = {
    ict: await add('programmes', 'ICT'),
    law: await add('programmes', 'LAW'),
    old: await add('intakes', 'Y2025', { startsOn: '2025-01-06' }),
    fresh: await add('intakes', 'Y2026', { startsOn: '2026-01-05' }),
    gov: await add('sponsor-types', 'GOV'),
    first: await add('terms', 'T1', { startsOn: '2026-01-05', endsOn: '2026-04-03' }),
    second: await add('terms', 'T2', { startsOn: '2026-05-04', endsOn: '2026-07-31' }),
  };
  const { fees } = office.api;
  const dueOn = '2026-03-31';
  const linesOf = (written: Fees) =>
    Object.entries(written).map(([name, fee]) => {
      const [figure, frequency] = typeof fee === 'string' ? [fee, 'term' as const] : fee;
      return { voteHeadId: office.heads[name as Head], amount: amount(figure), frequency };
    });
  let admitted = 0;

  return {
    ...office,
    ...ids,
    fees,
    sponsor: (code) => add('sponsors', code),
    admit: (placement = {}) =>
      office.run((work) =>
        admitStudent(
          work,
          admissionSchema.parse({
            person: { name: `Student ${(admitted += 1)}` },
            programmeId: ids.ict,
            intakeId: ids.old,
            ...placement,
          }),
        ),
      ),
    structure: (name, whom, written) =>
      fees.saveStructure({ name, ...whom, lines: linesOf(written) }),
    async change(id, changes, written) {
      const structure = await fees.structure({ id });
      const lines = written ? linesOf(written) : structure.lines;
      return fees.saveStructure({
        ...structure,
        existing: structure,
        active: true,
        lines,
        ...changes,
      });
    },
    invoice: (studentId, termId = ids.first) => fees.invoiceStudent({ studentId, termId, dueOn }),
    invoiceAll: async (run = {}, by = office.api) =>
      office.finish(await by.fees.invoiceTerm({ termId: ids.first, dueOn, ...run }), by),
  };
}
