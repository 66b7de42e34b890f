import { selectByKeys } from '#platform/database/queries.ts';
import type { Platform } from '#platform/platform.ts';
import type { Work } from '#platform/work.ts';
import { newId } from '#shared/ids.ts';
import { ZERO } from '#shared/money.ts';
import type { PayerChanges, PayerCursor, TillPayer } from '#shared/till/payers.ts';

const PAYERS_PER_PAGE = 500;

/**
 * Gives the next stamp to every changed account. Only committed rows can be stamped, and stamps
 * commit in order because each must first insert its own key. So a slow transaction lands under a
 * later stamp, never behind a till's cursor.
 */
export async function stampPayerChanges({ database }: Platform): Promise<void> {
  if (
    !(await database.reader
      .selectFrom('payerAccounts')
      .select('id')
      .where('changeSeq', 'is', null)
      .limit(1)
      .executeTakeFirst())
  )
    return;
  try {
    await database.transaction(async (db) => {
      const last = await db
        .selectFrom('changeStamps')
        .select('seq')
        .orderBy('seq', 'desc')
        .limit(1)
        .executeTakeFirst();
      const seq = (last?.seq ?? 0) + 1;
      await db.insertInto('changeStamps').values({ seq, token: newId() }).execute();
      await db
        .updateTable('payerAccounts')
        .set({ changeSeq: seq })
        .where('changeSeq', 'is', null)
        .execute();
    });
  } catch (error) {
    // Other tills won every race for the next stamp, and theirs covers the same rows.
    if (!database.isDuplicate(error)) throw error;
  }
}

/** The next page of changed accounts for a campus's tills. Call it on a snapshot. */
export async function payerChanges(
  work: Work,
  campusId: string,
  presented: PayerCursor | null,
): Promise<PayerChanges> {
  const cursor =
    presented && (await tokenOf(work, presented.seq)) === presented.token ? presented : null;
  const accounts = work.db
    .selectFrom('payerAccounts')
    .selectAll()
    .orderBy('changeSeq')
    .orderBy('id');
  // Two plain ranges use the index on every engine, where one condition with `or` would not.
  const sameStamp = cursor
    ? await accounts
        .where('changeSeq', '=', cursor.seq)
        .where('id', '>', cursor.payerId)
        .limit(PAYERS_PER_PAGE)
        .execute()
    : [];
  const room = PAYERS_PER_PAGE - sameStamp.length;
  const page = [
    ...sameStamp,
    ...(room > 0
      ? await accounts
          .where('changeSeq', '>', cursor?.seq ?? 0)
          .limit(room)
          .execute()
      : []),
  ];

  const isHere = (payer: { campusId: string | null }): boolean =>
    payer.campusId === null || payer.campusId === campusId;
  const last = page.at(-1);
  return {
    restarted: cursor === null,
    payers: await asTillPayers(work, page.filter(isHere)),
    removed: page.filter((payer) => !isHere(payer)).map(({ id }) => id),
    cursor: last?.changeSeq
      ? { seq: last.changeSeq, token: await tokenOf(work, last.changeSeq), payerId: last.id }
      : cursor,
    more: page.length === PAYERS_PER_PAGE,
  };
}

async function tokenOf(work: Work, seq: number): Promise<string> {
  return (
    (
      await work.db
        .selectFrom('changeStamps')
        .select('token')
        .where('seq', '=', seq)
        .executeTakeFirst()
    )?.token ?? 'none'
  );
}

export async function tillPayersOf(work: Work, ids: readonly string[]): Promise<TillPayer[]> {
  return asTillPayers(
    work,
    await selectByKeys(ids, (batch) =>
      work.db.selectFrom('payerAccounts').selectAll().where('id', 'in', batch).execute(),
    ),
  );
}

async function asTillPayers(
  work: Work,
  accounts: Omit<TillPayer, 'charges' | 'keys'>[],
): Promise<TillPayer[]> {
  const ids = accounts.map(({ id }) => id);
  const charges = await selectByKeys(ids, (batch) =>
    work.db
      .selectFrom('charges')
      .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
      .select([
        'charges.payerId',
        'charges.id',
        'bill.number as document',
        'bill.seq as documentSeq',
        'bill.date',
        'charges.dueOn',
        'charges.position',
        'charges.voteHeadId',
        'charges.description',
        'charges.open',
      ])
      .where('charges.payerId', 'in', batch)
      .where('charges.open', '>', ZERO)
      .execute(),
  );
  const keys = await selectByKeys(ids, (batch) =>
    work.db.selectFrom('payerKeys').selectAll().where('payerId', 'in', batch).execute(),
  );
  const chargesOf = Map.groupBy(charges, (charge) => charge.payerId);
  const keysOf = Map.groupBy(keys, (key) => key.payerId);

  return accounts.map(({ id, number, name, kind, detail, balance }) => ({
    id,
    number,
    name,
    kind,
    detail,
    balance,
    charges: (chargesOf.get(id) ?? []).map(({ payerId: _, ...charge }) => charge),
    keys: (keysOf.get(id) ?? []).map(({ payerId: _, ...key }) => ({
      ...key,
      blocked: key.blocked === 1,
    })),
  }));
}
