import { expect, test } from 'vitest';
import { sealChains } from '#platform/seals/seal-chains.ts';
import { backUp } from '#server/testing/backup.ts';
import { amount, PASSWORD } from '#server/testing/office.ts';
import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { seededRandom } from '#shared/random.ts';
import { httpTransport } from '../http-transport.ts';
import { openPayPoint, textOf } from '../testing/pay-point.ts';

// DAFTARI_SEEDS=1-200 runs a longer search.
const [FIRST_SEED, LAST_SEED = FIRST_SEED] = (process.env.DAFTARI_SEEDS ?? '1-3')
  .split('-')
  .map(Number);
const SEEDS = Array.from({ length: LAST_SEED - FIRST_SEED + 1 }, (_, index) => FIRST_SEED + index);
const STEPS = 220;

/** The model knows nothing of journals or tables: only what came out of the printers. */
function paperTrail() {
  const receipts = new Map();
  const cancelled = new Set();
  return {
    receipts,
    cancelled,
    read(slip) {
      const text = textOf(slip);
      if (text.includes('CANCELLATION')) cancelled.add(/Receipt (\S+)/.exec(text)[1]);
      const [, number, payer, total] =
        /Number (\S+)[^]*\nStudent (\S+)\n[^]*TOTAL KES (\S+)/.exec(text) ?? [];
      if (!number) return;
      const paper = { payer, cents: Number(total.replace(/\D/g, '')) };
      expect(receipts.get(number) ?? paper, `two different papers carry ${number}`).toEqual(paper);
      receipts.set(number, paper);
    },
  };
}

/** Lets the server die inside a transaction, or just after one, and stay dead until revived. */
function mortalServer({ platform }, random, happened) {
  const { transaction } = platform.database;
  const server = { doomedIn: Infinity, dead: false };
  platform.log.level = 'silent';
  platform.database.transaction = async (run) => {
    if (server.dead) throw new Error('The server is dead');
    if ((server.doomedIn -= 1) > 0) return transaction(run);
    server.dead = true;
    const commits = random.chance(0.5);
    happened.add(commits ? 'server dies after a commit' : 'server dies before a commit');
    await transaction(async (db) => {
      await run(db);
      if (!commits) throw new Error('The server died');
    });
    throw new Error('The server died');
  };
  return Object.assign(server, {
    revive: () => Object.assign(server, { doomedIn: Infinity, dead: false }),
  });
}

test.each(SEEDS)(
  'seed %i: every printed receipt is in the ledger exactly once',
  { timeout: 600_000 },
  async (seed) => {
    const random = seededRandom(seed);
    const { office, student, openDesk } = await openPayPoint();
    const payers = [];
    for (const number of ['A', 'B', 'C', 'D']) payers.push(await student(number));
    const desks = [];
    for (const code of ['T1', 'T2', 'T3']) desks.push(await openDesk(code));
    const backups = [await backUp(office.platform)];
    const happened = new Set();
    const paper = paperTrail();
    const server = mortalServer(office, random, happened);
    const delayed = [];
    let crash;

    async function faultyCable(url, request) {
      const fault = server.dead
        ? 'request lost'
        : random.pick([
            'none',
            'none',
            'none',
            'none',
            'none',
            'request lost',
            'reply lost',
            'repeated',
            'delayed',
          ]);
      if (url.includes('till.deliver')) happened.add(fault);
      if (fault === 'delayed') delayed.push([url, request]);
      if (fault === 'request lost' || fault === 'delayed') throw new Error(fault);
      if (fault === 'repeated') await httpTransport(url, request);
      const reply = await httpTransport(url, request);
      if (fault === 'reply lost' || server.dead) throw new Error(fault);
      return reply;
    }

    function wire(desk) {
      desk.cable = faultyCable;
      desk.station.devices.print = async (slip) => {
        if (crash?.when !== 'before printing') paper.read(slip);
        // A process that has died never comes back from this call.
        return crash ? new Promise(() => crash.died()) : { status: 'printed' };
      };
    }

    async function reboot(desk) {
      await desk.restart();
      wire(desk);
      desk.clockErrorMilliseconds = 0;
      await desk.signIn('cashier');
      const { unconfirmed } = await desk.till.state.query();
      if (unconfirmed) await desk.till.reprint.mutate({ receiptId: unconfirmed.id });
    }

    async function pay(desk) {
      const { accounts } = await desk.till.search.mutate({ typed: 'student' });
      const tender = random.chance(0.3)
        ? { kind: 'mobile-money', reference: `M${random.between(1, 1e9)}` }
        : undefined;
      return desk.pay(
        random.pick(accounts).id,
        `${random.between(1, 900)}.${random.between(10, 99)}`,
        tender,
      );
    }

    const actions = {
      pay,
      sync: (desk) => desk.sync(),
      async 'till crashes at the printer'(desk) {
        const { promise, resolve } = Promise.withResolvers();
        crash = { when: random.pick(['before printing', 'after printing']), died: resolve };
        await Promise.race([promise, pay(desk)]);
        crash = undefined;
        await reboot(desk);
      },
      async 'till crashes while sending'(desk) {
        await pay(desk);
        desk.cable = async (url, request) => Promise.reject(await httpTransport(url, request));
        await desk.sync();
        await reboot(desk);
      },
      async cancel(desk) {
        const { id } = await pay(desk);
        await desk.till.cancel.mutate({
          receiptId: id,
          reason: 'Wrong payer',
          supervisor: { login: 'supervisor', password: PASSWORD },
        });
      },
      async 'new shift'(desk) {
        await desk.till.dropCash.mutate({ id: newId(), amount: amount('100') });
        await desk.close(String(random.between(0, 5000)));
        await desk.till.openShift.mutate({ float: amount('1,000') });
      },
      'clock goes wrong': (desk) =>
        void (desk.clockErrorMilliseconds = random.pick([-4000, -1, 1, 3]) * DAY_MILLISECONDS),
      'server is doomed': () => void (server.doomedIn = random.between(1, 3)),
      'old message arrives': () => delayed.length > 0 && httpTransport(...random.pick(delayed)),
      async 'server is backed up'() {
        server.revive();
        await sealChains(office.platform);
        backups.push(await backUp(office.platform));
        await student(`N${backups.length}`);
      },
      async 'server is restored'() {
        server.revive();
        await random.pick(backups)();
      },
      'server starts': () => server.revive(),
    };
    const usual = [
      ...Array(22).fill('pay'),
      ...Array(14).fill('sync'),
      'server starts',
      'server starts',
      'server is doomed',
      'old message arrives',
    ];

    for (const desk of desks) {
      await desk.signIn('supervisor');
      await desk.signIn('cashier');
      wire(desk);
    }
    for (let step = 0; step < STEPS; step += 1) {
      const names = Object.keys(actions);
      // Every action is forced in turn, so that no seed can leave one out.
      const name =
        step % 9 === 8
          ? names[Math.floor(step / 9) % names.length]
          : random.pick([...usual, ...names]);
      await actions[name](random.pick(desks));
    }

    server.revive();
    for (const desk of desks) await desk.plugIn();
    for (const message of delayed) await httpTransport(...message);
    for (const desk of desks) {
      await desk.sync();
      expect(await desk.till.state.query()).toMatchObject({
        unsent: 0,
        quarantined: false,
        trouble: null,
      });
    }

    const { reader } = office.platform.database;
    const lines = await reader
      .selectFrom('journalEntries')
      .innerJoin('journalLines', 'journalLines.entryId', 'journalEntries.id')
      .innerJoin('accountRoles', 'accountRoles.accountId', 'journalLines.accountId')
      .select(['sourceNumber', 'amount'])
      .where('sourceKind', '=', 'receipt')
      .where('role', 'in', ['receivables', 'suspense'])
      .execute();
    const expected = [...paper.receipts].flatMap(([number, { cents }]) => [
      `${number} ${-cents}`,
      ...(paper.cancelled.has(number) ? [`${number} ${cents}`] : []),
    ]);
    expect(lines.map((line) => `${line.sourceNumber} ${line.amount}`).toSorted()).toEqual(
      expected.toSorted(),
    );

    for (const [index, number] of ['A', 'B', 'C', 'D'].entries()) {
      const paid = [...paper.receipts]
        .filter(([receipt, { payer }]) => payer === number && !paper.cancelled.has(receipt))
        .reduce((sum, [, { cents }]) => sum + cents, 0);
      for (const desk of desks)
        expect((await desk.till.account.query({ payerId: payers[index] })).balance).toBe(
          2_500_000 - paid,
        );
    }
    expect(await office.faults()).toEqual([]);
    expect(paper.receipts.size).toBeGreaterThan(50);
    expect([...happened]).toEqual(
      expect.arrayContaining([
        'request lost',
        'reply lost',
        'repeated',
        'delayed',
        expect.stringContaining('server dies'),
      ]),
    );
  },
);
