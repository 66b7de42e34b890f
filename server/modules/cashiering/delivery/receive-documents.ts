import { z } from 'zod';
import { insertRows } from '#platform/database/queries.ts';
import { statement } from '#platform/database/statement.ts';
import type { Db } from '#platform/database/tables.ts';
import { updateRow } from '#platform/database/write-rows.ts';
import { lockRow, type RowOf } from '#platform/records.ts';
import type { WorkstationCaller } from '#platform/rpc/procedures.ts';
import { transact, type Work } from '#platform/work.ts';
import { registerWorkstation } from '#platform/workstations/enrolment.ts';
import type { Instant } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { Outage } from '#shared/outage.ts';
import { found, Refusal, refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { verifiedHash } from '#shared/till/chain.ts';
import {
  envelopeSchema,
  placeSchema,
  type ChainHead,
  type Envelope,
} from '#shared/till/documents.ts';
import type { Workstation } from '#shared/workstation.ts';
import { raiseException } from '../exceptions/raise-exception.ts';
import { isHeldBack, type Revocation } from './hold-revoked.ts';
import { describeDocument, postDocument } from './post-document.ts';

export const deliverySchema = z.object({
  /** In order. With none, the call only compares heads. */
  documents: z.array(envelopeSchema).max(200),
  /** The end of the till's own journal. */
  lastSeq: z.int().nonnegative(),
  clock: z.iso.datetime(),
  /** The till has found that the server holds documents of its own that it does not. */
  forked: z.boolean(),
  /** A till too old to know of revocation is told that it is quarantined, which also stops it. */
  heedsRevocation: z.boolean().optional(),
});

type Delivery = z.output<typeof deliverySchema>;
type Till = RowOf<'tills'> & Revocation;
type Arrival = Omit<RowOf<'tillDocuments'>, 'chainSeq' | 'status' | 'receivedAt'> & {
  previousHash: string;
};

export interface Acknowledgement {
  head: ChainHead;
  /** How many of the documents just sent are now safe on the server. */
  stored: number;
  quarantined: boolean;
  revoked: boolean;
  clock: Instant;
}

const CONTACT_EVERY_MILLISECONDS = 20_000;

/**
 * Stores a till's documents, each in a transaction of its own, and posts them. Repeats change
 * nothing. A document that cannot be posted is still stored, so nothing waits behind it.
 */
export async function receiveDocuments(
  caller: WorkstationCaller,
  delivery: Delivery,
): Promise<Acknowledgement> {
  const { workstation, platform } = caller;
  let till: Till | undefined;
  let stored = 0;
  for (const envelope of delivery.documents) {
    const outcome = await receiveOne(caller, delivery, arrivalOf(workstation, envelope));
    till = outcome.till;
    if (!outcome.stored) break;
    stored += 1;
  }

  till ??= await findTill(platform.database.reader, workstation.id);
  const now = platform.clock();
  if (
    !till ||
    (delivery.forked && !till.quarantined) ||
    till.unsent !== unsentBy(till, delivery) ||
    Math.abs(now.getTime() - Date.parse(till.lastContactAt)) > CONTACT_EVERY_MILLISECONDS
  ) {
    till = await transact(caller, async (work) =>
      saveTill(work, await lockTill(work, workstation, delivery), delivery),
    );
  }
  const revoked = till.revokedAt !== null;
  return {
    head: { seq: till.headSeq, hash: till.headHash },
    stored,
    quarantined: till.quarantined === 1 || (revoked && !delivery.heedsRevocation),
    revoked,
    clock: now.toISOString(),
  };
}

function arrivalOf(workstation: Workstation, envelope: Envelope): Arrival {
  const hash = verifiedHash(workstation.publicKey, envelope);
  if (!hash) throw refuse('cashiering.bad-signature');
  const { seq, kind, shiftId, workstationId, previousHash } = placeSchema.parse(
    JSON.parse(envelope.body),
  );
  if (workstationId !== workstation.id) throw refuse('cashiering.bad-signature');
  return { ...envelope, id: newId(), workstationId, seq, kind, shiftId, hash, previousHash };
}

async function receiveOne(
  caller: WorkstationCaller,
  delivery: Delivery,
  arrival: Arrival,
): Promise<{ till: Till; stored: boolean }> {
  const attempt = (obstacle?: string): ReturnType<typeof receiveOne> =>
    transact(caller, async (work) => {
      const till = await lockTill(work, caller.workstation, delivery);
      const next = await place(work, till, arrival, { obstacle, clock: delivery.clock });
      return { till: await saveTill(work, next ?? till, delivery), stored: next !== undefined };
    });
  try {
    return await attempt();
  } catch (error) {
    // These are no fault of the document's, and the till sends it again later.
    if (error instanceof Outage) throw error;
    if (error instanceof Refusal && error.id === 'database.busy') throw error;
    if (!(error instanceof Refusal))
      caller.platform.log.error({ err: error }, 'A till document was set aside');
    return attempt(error instanceof Refusal ? error.message : t('cashiering.unexpected-obstacle'));
  }
}

/** Returns the till as it then stands, or undefined when earlier documents must come first. */
async function place(
  work: Work,
  till: Till,
  arrival: Arrival,
  { obstacle, clock }: { obstacle: string | undefined; clock: Instant },
): Promise<Till | undefined> {
  if (arrival.seq === till.headSeq + 1 && arrival.previousHash === till.headHash) {
    const heldBack = await isHeldBack(work, till, arrival.body, clock);
    const reason = heldBack ? t('workstation.held-after-revocation') : obstacle;
    await store(work, arrival, reason ? 'set-aside' : 'posted');
    const next = { ...till, headSeq: arrival.seq, headHash: arrival.hash };
    if (!reason) return { ...next, lastDate: await postDocument(work, till, arrival) };
    await raiseException(work, {
      workstationId: till.id,
      kind: heldBack ? 'held' : 'set-aside',
      tillDocumentId: arrival.id,
      detail: `${describeDocument(work, arrival)}: ${reason}`,
    });
    return next;
  }
  if (arrival.seq > till.headSeq + 1 && !till.quarantined) return undefined;

  const documents = work.db
    .selectFrom('tillDocuments')
    .select('hash')
    .where('workstationId', '=', till.id);
  if (
    (await documents.where('chainSeq', '=', arrival.seq).executeTakeFirst())?.hash === arrival.hash
  )
    return till;
  const held = await documents
    .where('shiftId', '=', arrival.shiftId)
    .where('chainSeq', 'is', null)
    .where('seq', '=', arrival.seq)
    .execute();
  if (held.some(({ hash }) => hash === arrival.hash)) return till;

  const quarantined = await quarantine(work, till);
  await store(work, arrival, 'held');
  await raiseException(work, {
    workstationId: till.id,
    kind: 'held',
    tillDocumentId: arrival.id,
    detail: t('cashiering.held', { document: describeDocument(work, arrival) }),
  });
  return quarantined;
}

async function store(
  work: Work,
  { previousHash: _, ...arrival }: Arrival,
  status: RowOf<'tillDocuments'>['status'],
): Promise<void> {
  await insertRows(work.db, 'tillDocuments', [
    {
      ...arrival,
      chainSeq: status === 'held' ? null : arrival.seq,
      status,
      receivedAt: work.now,
    },
  ]);
}

async function quarantine(work: Work, till: Till): Promise<Till> {
  if (!till.quarantined)
    await raiseException(work, {
      workstationId: till.id,
      kind: 'quarantine',
      detail: t('cashiering.quarantined'),
    });
  return { ...till, quarantined: 1 };
}

/** With its revocation in the same query, since this runs for every receipt. */
const selectTill = statement((db, { id }: { id: string }) =>
  db
    .selectFrom('tills')
    .leftJoin('revocations', 'revocations.id', 'tills.id')
    .selectAll('tills')
    .select(['revocations.revokedAt', 'revocations.holdAll'])
    .where('tills.id', '=', id),
);

async function findTill(db: Db, id: string): Promise<Till | undefined> {
  return (await selectTill(db, { id })).rows[0];
}

async function lockTill(work: Work, workstation: Workstation, { forked }: Delivery): Promise<Till> {
  await lockRow(work, 'tills', workstation.id, 'unsent');
  let till = await findTill(work.db, workstation.id);
  if (!till) {
    await registerWorkstation(work, workstation);
    const lastDate = work.formats.dayOf(new Date(workstation.enrolledAt));
    await work.db
      .insertInto('tills')
      .values({
        id: workstation.id,
        headSeq: 0,
        headHash: '',
        lastDate,
        lastContactAt: work.now,
        unsent: 0,
        clockErrorSeconds: 0,
        quarantined: 0,
      })
      .execute();
    till = found(await findTill(work.db, workstation.id));
  }
  return forked ? quarantine(work, till) : till;
}

async function saveTill(work: Work, till: Till, delivery: Delivery): Promise<Till> {
  const { id, revokedAt, holdAll, ...values } = {
    ...till,
    lastContactAt: work.now,
    unsent: unsentBy(till, delivery),
    clockErrorSeconds: Math.round((Date.parse(delivery.clock) - Date.parse(work.now)) / 1000),
  };
  await updateRow(work.db, 'tills', id, values);
  return { id, revokedAt, holdAll, ...values };
}

function unsentBy(till: Till, delivery: Delivery): number {
  return Math.max(0, delivery.lastSeq - till.headSeq);
}
