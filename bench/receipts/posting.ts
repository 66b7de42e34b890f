import { createTRPCClient, httpLink } from '@trpc/client';
import { openStation, type Station } from '#main/station/station.ts';
import { issueReceipt, paymentSchema, type Payment } from '#main/station/till/issue-receipt.ts';
import { openShift } from '#main/station/till/shifts.ts';
import { tillOf, type Till } from '#main/station/till/till.ts';
import type { AppRouter } from '#modules/registry.ts';
import { newId } from '#shared/ids.ts';
import { ZERO } from '#shared/money.ts';
import { found } from '#shared/refusal.ts';
import { measure, type Timing } from '../measure.ts';
import { ADMIN } from './seed.ts';

export interface Payer {
  id: string;
  number: string;
  name: string;
}

/** 22,000 in cash, which settles one charge and part of a second. */
export function paymentBy({ id }: Payer): Payment {
  const amount = 2_200_000;
  return paymentSchema.parse({
    id: newId(),
    for: { kind: 'account', payerId: id, amount },
    tenders: [{ kind: 'cash', amount }],
  });
}

/** Enrols a real station, loads every payer into it, and opens a shift. */
export async function openTill(
  folder: string,
  serverUrl: string,
): Promise<{ station: Station; till: Till }> {
  const clientWith = (headers = {}): ReturnType<typeof createTRPCClient<AppRouter>> =>
    createTRPCClient<AppRouter>({ links: [httpLink({ url: `${serverUrl}/trpc`, headers })] });
  const { token } = await clientWith().access.signIn.mutate(ADMIN);
  const server = clientWith({ authorization: `Bearer ${token}` });
  const campus = await server.lookups.get.query({ lookup: 'campuses', id: 'MAIN' });
  const { enrolmentCode } = await server.workstations.invite.mutate({
    code: 'T1',
    name: 'Counter',
    campusId: campus.id,
  });

  const station = openStation({ folder, automatic: false });
  await station.enrol({ serverUrl, enrolmentCode });
  await station.sync.round();
  const till = tillOf(station, await station.sessions.signIn(ADMIN));
  openShift(till, ZERO);
  await station.sync.round();
  return { station, till };
}

/** Receipts that the till holds go one to a request. Each is on the server's disk before the next is sent. */
export async function measurePosting(
  till: Till,
  payers: Payer[],
  count: number,
  warmUp: number,
): Promise<Timing> {
  const { journal, station } = till;
  const start = journal.head().seq;
  for (let index = 0; index < warmUp + count; index += 1)
    await issueReceipt(till, paymentBy(found(payers[index % payers.length])));
  const timing = await measure(count, warmUp, async (index) => {
    const seq = start + index + 1;
    const { head } = await station.link.call({ timeoutMilliseconds: 20_000 }, (server) =>
      server.cashiering.till.deliver.mutate({
        documents: journal.envelopesAfter(seq - 1, 1),
        lastSeq: seq,
        forked: false,
        clock: station.clock().toISOString(),
      }),
    );
    if (head.seq !== seq) throw new Error(`The server is at ${head.seq}, and not at ${seq}`);
  });
  await station.sync.deliver();
  return timing;
}

/** The till's own work too: each receipt is on its disk, and then on the server's, before the next begins. */
export function measureIssuingAndPosting(
  till: Till,
  payers: Payer[],
  count: number,
  warmUp: number,
): Promise<Timing> {
  const { sync } = till.station;
  return measure(count, warmUp, async (index) => {
    const payer = payers[index % payers.length];
    if (payer) await issueReceipt(till, paymentBy(payer));
    await sync.deliver();
    if (sync.status().unsent > 0)
      throw new Error(`A receipt was not delivered: ${sync.status().trouble}`);
  });
}
