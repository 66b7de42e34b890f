import { sql } from 'kysely';
import { accountIdFor, balanceOf } from '#modules/ledger/index.ts';
import type { Check } from '#platform/checks/check.ts';
import { sumMoney } from '#platform/database/queries.ts';
import type { Chain } from '#platform/seals/chain.ts';
import type { Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';

export const payerDocumentChain: Chain = {
  name: 'payer-documents',
  table: 'payerDocuments',
  format: 1,
  async contents(db, ids) {
    const documents = await db
      .selectFrom('payerDocuments')
      .selectAll()
      .where('id', 'in', ids)
      .execute();
    const charges = await db
      .selectFrom('charges')
      .selectAll()
      .where('documentId', 'in', ids)
      .orderBy('documentId')
      .orderBy('position')
      .execute();
    const chargesOf = Map.groupBy(charges, (charge) => charge.documentId);
    return documents.map((row) => ({
      id: row.id,
      label: row.number,
      values: [
        row.payerId,
        row.seq,
        row.kind,
        row.number,
        row.date,
        row.narration,
        row.amount,
        row.sourceKind,
        row.sourceId,
        row.againstId,
        row.entryId,
        row.postedBy,
        row.postedAt,
        (chargesOf.get(row.id) ?? []).map((charge) => [
          charge.id,
          charge.position,
          charge.payerId,
          charge.voteHeadId,
          charge.description,
          charge.dueOn,
          charge.amount,
        ]),
      ],
    }));
  },
};

export const payersEqualControl: Check = {
  name: 'payer-accounts',
  title: 'check.payer-accounts',
  async *faults(work) {
    const { db, formats } = work;
    const { owed } = await db
      .selectFrom('payerAccounts')
      .select(sumMoney('balance').as('owed'))
      .executeTakeFirstOrThrow();
    const control = await balanceOf(work, 'receivables');
    if (owed !== control)
      yield t('fault.control-differs', {
        payers: formats.money(owed),
        control: formats.money(control),
      });

    const stated = sql<Money>`(select coalesce(sum(amount), 0) from payer_documents where payer_id = payer.id)`;
    const payers = await db
      .selectFrom('payerAccounts as payer')
      .select(['number', 'balance', stated.as('stated')])
      .where('balance', '<>', stated)
      .execute();
    for (const payer of payers)
      yield t('fault.balance-differs', {
        number: payer.number,
        balance: formats.money(payer.balance),
        documents: formats.money(payer.stated),
      });

    const posted = sql<Money>`(select coalesce(sum(amount), 0) from journal_lines where entry_id = bill.entry_id and account_id = ${await accountIdFor(work, 'receivables')})`;
    const documents = await db
      .selectFrom('payerDocuments as bill')
      .select('number')
      .where('bill.amount', '<>', posted)
      .execute();
    for (const { number } of documents) yield t('fault.document-differs', { number });
  },
};

export const allocationsAddUp: Check = {
  name: 'allocations',
  title: 'check.allocations',
  async *faults({ db }) {
    const charges = await db
      .selectFrom('charges')
      .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
      .select(['bill.number', 'charges.description'])
      .where(
        sql<boolean>`charges.${sql.ref('open')} < 0 or charges.amount - charges.${sql.ref('open')} <> (select coalesce(sum(amount), 0) from allocations where charge_id = charges.id)`,
      )
      .execute();
    for (const charge of charges) yield t('fault.charge-differs', charge);

    const credits = await db
      .selectFrom('payerDocuments as credit')
      .select('number')
      .where(
        sql<boolean>`credit.unapplied < 0 or (case when credit.amount < 0 then 0 - credit.amount else 0 end) - credit.unapplied <> (select coalesce(sum(amount), 0) from allocations where credit_id = credit.id)`,
      )
      .execute();
    for (const credit of credits) yield t('fault.credit-differs', credit);
  },
};
