import { cpSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { startSocketPrinter } from '#main/devices/testing/socket-printer.ts';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { newId } from '#shared/ids.ts';
import { seededRandom } from '#shared/random.ts';
import { enrolStation, serverClient, stationClient } from './support/clients.ts';
import {
  daftari,
  initInstitution,
  receivablesLedger,
  startServer,
  startStation,
} from './support/processes.ts';

const SIGN_IN = { login: 'admin', password: PASSWORD };

test('with tills and server killed mid-receipt and an old backup restored, each printed receipt is booked once', async () => {
  const random = seededRandom(7);
  const data = initInstitution();
  let server = await startServer(data);
  const port = Number(new URL(server.url).port);
  const api = await serverClient(server.url);
  const programmeId = await api.lists.add.mutate({
    list: 'programmes',
    values: { code: 'P', name: 'Plumbing' },
  });
  const { payerId } = await api.students.admit.mutate({
    person: { name: 'Amina Hassan' },
    programmeId,
  });

  const tills = [];
  for (const code of ['T1', 'T2']) {
    const [folder, printer] = [scratchFolder(), await startSocketPrinter()];
    onTestFinished(() => printer.unplug());
    const process = await startStation(folder);
    const station = await enrolStation(server.url, process.url, code);
    await station.session.signIn.mutate(SIGN_IN);
    await station.devices.configure.mutate({ printer: printer.settings });
    await expect
      .poll(() => station.till.account.query({ payerId }), { timeout: 30_000 })
      .toBeDefined();
    await station.till.openShift.mutate({ float: 0 });
    tills.push({ folder, printer, process, station });
  }

  /** Takes payments as fast as it can, until the till dies under it or it is told to stop. */
  async function work({ station }, busy) {
    while (busy.now) {
      const amount = random.between(100, 99_999);
      try {
        await station.till.issueReceipt.mutate({
          id: newId(),
          for: { kind: 'account', payerId, amount },
          tenders: [{ kind: 'cash', amount }],
        });
      } catch (error) {
        if (error.data) throw error;
        return;
      }
    }
  }

  const backup = scratchFolder();
  for (let round = 0; round < 6; round += 1) {
    const busy = { now: true };
    const before = tills.map(({ printer }) => printer.jobs().length);
    const working = tills.map((till) => work(till, busy));
    await Promise.all(tills.map(({ printer }, index) => printer.job(before[index] + 5)));
    await sleep(random.between(0, 200));
    await server.stop('SIGKILL');
    const victim = tills[round % 2];
    await sleep(random.between(0, 100));
    await victim.process.stop('SIGKILL');
    busy.now = false;
    await Promise.all(working);

    if (round === 1) cpSync(data, backup, { recursive: true });
    if (round === 4) {
      rmSync(data, { recursive: true });
      cpSync(backup, data, { recursive: true });
    }
    victim.process = await startStation(victim.folder);
    victim.station = await stationClient(victim.process.url);
    await victim.station.session.signIn.mutate(SIGN_IN);
    const { unconfirmed } = await victim.station.till.state.query();
    if (unconfirmed) await victim.station.till.reprint.mutate({ receiptId: unconfirmed.id });
    server = await startServer(data, port);
    for (const { station } of tills)
      await expect
        .poll(() => station.till.link.query(), { timeout: 60_000 })
        .toMatchObject({ online: true, unsent: 0 });
  }

  const papers = tills
    .flatMap(({ printer }) => printer.jobs())
    .flatMap(({ text }) => {
      const [, number, total] = /Number +(\S+)[^]*TOTAL KES +(\S+)/.exec(text) ?? [];
      return number ? [`${number} ${total.replaceAll(',', '')}`] : [];
    });
  const ledger = () => receivablesLedger(data);
  expect(papers.length).toBeGreaterThan(60);
  await expect
    .poll(
      () =>
        ledger()
          .filter((line) => Number(line.credit) > 0)
          .map((line) => `${line.document} ${line.credit}`)
          .toSorted(),
      { timeout: 30_000, interval: 1000 },
    )
    .toEqual([...new Set(papers)].toSorted());
  expect(daftari('check', '--data', data)).toMatchObject({ status: 0 });
});
