import type { Instant } from '#shared/dates.ts';
import type { Station } from '../station.ts';
import type { Cache } from './cache.ts';
import type { Journal } from './journal.ts';

const DOCUMENTS_PER_CALL = 50;
const GREETING = { timeoutMilliseconds: 4000 };
const DELIVERY = { timeoutMilliseconds: 20_000 };

/** The mark counts only if this journal has that very document: the journal may have been put back. */
export function deliveredSeqOf(cache: Cache, journal: Journal): number {
  const mark = cache.get('delivered');
  return mark && journal.hashAt(mark.seq) === mark.hash ? mark.seq : 0;
}

/**
 * Sends what the server lacks, in order, and returns the server's time. Each answer carries the
 * server's head. One behind the mark means a restored server, and the till sends from there again.
 * One that this journal does not hold means a fork: this till is a copy, or was rolled back.
 */
export async function deliverJournal(
  { link, cache, store, clock }: Station,
  journal: Journal,
  stopped: AbortSignal,
): Promise<Instant> {
  for (;;) {
    const from = deliveredSeqOf(cache, journal);
    // While the link is down, a small call with a short wait finds out whether it is back.
    const documents = link.online ? journal.envelopesAfter(from, DOCUMENTS_PER_CALL) : [];
    const forked = store.get('quarantined') ?? false;
    const {
      head,
      stored,
      quarantined,
      revoked,
      clock: serverClock,
    } = await link.call(documents.length > 0 ? DELIVERY : GREETING, (server) =>
      server.cashiering.till.deliver.mutate({
        documents,
        forked,
        heedsRevocation: true,
        lastSeq: journal.head().seq,
        clock: clock().toISOString(),
      }),
    );

    if (revoked && !store.get('revoked')) {
      store.set('revoked', true);
      // The machine may be in other hands, and the payers are not its own record.
      cache.clear();
    }
    const agrees = journal.hashAt(head.seq) === head.hash;
    if (quarantined || !agrees) store.set('quarantined', true);
    // Past a fork the server's head says nothing about this branch, and only `stored` does.
    const seq = agrees ? head.seq : from + stored;
    cache.set('delivered', { seq, hash: journal.hashAt(seq) ?? '' });
    const serverIsTold = quarantined || agrees;
    if ((seq >= journal.head().seq && serverIsTold) || stopped.aborted) return serverClock;
  }
}
