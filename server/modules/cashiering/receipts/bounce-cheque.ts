import { z } from 'zod';
import { credit } from '#modules/ledger/index.ts';
import { chargePayer, withdrawableOf, type Charging } from '#modules/receivables/index.ts';
import { audit } from '#platform/audit/audit.ts';
import { getRecord } from '#platform/records.ts';
import { settingsOf } from '#platform/settings/settings.ts';
import type { Work } from '#platform/work.ts';
import { lesser, subtract, unsignedMoneySchema, type Money } from '#shared/money.ts';
import { found, refuse } from '#shared/refusal.ts';
import { idSchema, textSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { tillSettings } from '../settings.ts';
import { lockSupervisedShift } from '../shifts/supervise-shift.ts';
import { takeBack } from './take-back.ts';
import { accountHolding, tendersOf } from './tender-accounts.ts';

export const bounceSchema = z.object({
  id: idSchema,
  /** Which of the receipt's tenders. */
  position: z.int(),
  reason: textSchema(200),
  /** Absent takes the penalty of the settings. */
  penalty: unsignedMoneySchema.optional(),
});

/** Reopens the debt that a returned cheque had paid, and adds the penalty. Other tenders stand. */
export async function bounceCheque(
  work: Work,
  { id, position, reason, penalty: asked }: z.output<typeof bounceSchema>,
): Promise<void> {
  const shift = await lockSupervisedShift(work, (await getRecord(work, 'receipts', id)).shiftId);
  const receipt = await getRecord(work, 'receipts', id);
  const cheque = found(
    (await tendersOf(work, id)).find(
      (tender) => tender.position === position && tender.kind === 'cheque',
    ),
  );
  if (receipt.status === 'cancelled')
    throw refuse('till.already-cancelled', { number: receipt.number });
  if (receipt.status === 'suspense')
    throw refuse('cashiering.in-suspense', { number: receipt.number });
  if (cheque.bouncedOn) throw refuse('cashiering.has-bounced', { number: receipt.number });

  const narration = t('cashiering.cheque-returned', { reference: cheque.reference ?? '', reason });
  const account = await accountHolding(work, cheque, 'main-cash');
  const reopened = receipt.payerDocumentId
    ? lesser(cheque.amount, await withdrawableOf(work, receipt.payerDocumentId))
    : cheque.amount;
  const heading = { date: work.today, campusId: shift.campusId, narration };
  if (reopened > 0)
    await takeBack(work, receipt, {
      ...heading,
      kind: 'bounced-cheque',
      credits: [credit(account, reopened, cheque.reference)],
    });
  await work.db
    .updateTable('receiptTenders')
    .set({ bouncedOn: work.today })
    .where('receiptId', '=', id)
    .where('position', '=', position)
    .execute();
  await work.db
    .updateTable('receipts')
    .set({ status: 'bounced', note: reason })
    .where('id', '=', id)
    .execute();

  const settings = await settingsOf(work, tillSettings);
  const penalty = asked ?? settings.chequePenalty;
  const { payerId } = receipt;
  const reference = cheque.reference ?? '';
  async function bill(
    amount: Money,
    description: string,
    how: Pick<Charging, 'kind' | 'recoveredFor'>,
  ): Promise<void> {
    // A walk-in payer has no account to bill.
    if (!payerId || amount <= 0) return;
    const voteHeadId = settings.penaltyVoteHeadId ?? (await standardPenaltyHead(work));
    await chargePayer(work, {
      ...heading,
      ...how,
      payerId,
      dueOn: work.today,
      narration: description,
      lines: [{ voteHeadId, amount, description }],
    });
  }
  // What was refunded out of this cheque never came in, and is owed back.
  await bill(subtract(cheque.amount, reopened), t('cashiering.refund-owed-back', { reference }), {
    kind: 'debit-note',
    recoveredFor: account,
  });
  await bill(penalty, t('cashiering.cheque-penalty', { reference }), { kind: 'penalty' });
  await audit(work, {
    kind: 'receipt',
    id,
    label: receipt.number,
    action: 'bounced',
    after: { amount: cheque.amount, reason, penalty: receipt.payerId && penalty },
  });
}

async function standardPenaltyHead(work: Work): Promise<string> {
  const head = await work.db
    .selectFrom('voteHeads')
    .select('id')
    .where('code', '=', 'PENALTY')
    .executeTakeFirst();
  if (!head) throw refuse('cashiering.no-penalty-head', {}, 'penalty');
  return head.id;
}
