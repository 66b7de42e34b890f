import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { backUp } from '#server/testing/backup.ts';
import { openPayPoint } from '../testing/pay-point.ts';

const ofEntry = (number) => `(select id from journal_entries where source_number = '${number}')`;
const ofReceipt = (number) => `(select id from receipts where number = '${number}')`;

/** What someone with the database's password might do, and what the check must then say. */
const TAMPERING = [
  [
    [`update journal_lines set amount = amount * 2 where entry_id = ${ofEntry('T1-000001')}`],
    /JE\/2026\/000003 was altered/,
  ],
  [
    [
      `update journal_lines set amount = 1 where position = 1 and entry_id = ${ofEntry('T1-000001')}`,
    ],
    /Entry JE\/2026\/000003 .* out of balance/,
  ],
  [
    [`update journal_entries set narration = 'x', seal_seq = null where number = 'JE/2026/000002'`],
    /JE\/2026\/000002 was altered/,
  ],
  [
    [
      `delete from journal_lines where entry_id = ${ofEntry('T1/S0001')}`,
      `delete from journal_entries where source_number = 'T1/S0001'`,
    ],
    /JE\/2026\/000002 was removed[^]*JE\/2026\/000002 was issued, and is missing/,
  ],
  [
    [`update audit_events set user_name = 'Someone' where kind = 'shift'`],
    /audit row .* T1\/S0001 was altered/,
  ],
  [[`delete from audit_events where kind = 'shift'`], /audit row .* T1\/S0001 was removed/],
  [
    [
      `update charges set amount = amount - 100, "open" = "open" - 100 where description = 'Hostel'`,
    ],
    /INV\/2026\/000001 was altered/,
  ],
  [[`update charges set "open" = 0`], /open of “Hostel” on INV\/2026\/000001 differs/],
  [[`update payer_accounts set balance = 0`], /Payer accounts total 0.00[^]*Payer S1 shows 0.00/],
  [[`update receipts set amount = 1 where number = 'T1-000002'`], /Receipt T1-000002 differs/],
  [
    [`update receipts set status = 'cancelled' where number = 'T1-000002'`],
    /Receipt T1-000002 differs/,
  ],
  [
    [`update receipt_tenders set kind = 'card' where receipt_id = ${ofReceipt('T1-000002')}`],
    /Receipt T1-000002 differs/,
  ],
  [
    [
      `delete from receipt_tenders where receipt_id = ${ofReceipt('T1-000002')}`,
      `delete from receipts where number = 'T1-000002'`,
    ],
    /Receipt T1-000002 was removed/,
  ],
  [
    [`update till_documents set body = replace(body, '20000', '2000') where seq = 3`],
    /Document 3 of till T1 was altered/,
  ],
  [
    [`delete from till_documents where seq = 2`],
    /broken before document 3[^]*gap before T1-000002[^]*T1-000001 has no signed document/,
  ],
  [[`delete from till_documents where seq = 4`], /delivered up to document 4/],
  [[`update shifts set expected = 0`], /Open drawers should hold 0.00/],
  [
    [`update seals set members = '[]' where chain = 'journal'`],
    /Seal 1 of the journal chain does not carry/,
  ],
  [
    [
      `delete from seals where chain = 'journal'`,
      `update journal_entries set seal_seq = null, narration = 'x'`,
    ],
    /journal chain once reached seal 1/,
  ],
];

test(
  'the check names each row that is altered or removed behind the product’s back',
  { timeout: 600_000 },
  async () => {
    const { office, student, openDesk } = await openPayPoint();
    const payerId = await student('S1');
    const desk = await openDesk();
    for (const written of ['100', '200', '300']) await desk.pay(payerId, written);
    await desk.sync();
    expect(await office.faults()).toEqual([]);
    const restore = await backUp(office.platform);

    for (const [statements, fault] of TAMPERING) {
      await restore();
      for (const statement of statements)
        await office.run((work) => sql.raw(statement).execute(work.db));
      expect((await office.faults()).join('\n'), statements[0]).toMatch(fault);
    }
    await restore();
    expect(await office.faults()).toEqual([]);
  },
);
