import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { modules } from '#modules/registry.ts';
import { openOffice } from '#server/testing/office.ts';
import { Outage } from '#shared/outage.ts';
import { refuse } from '#shared/refusal.ts';
import { operatorOf } from '../access/actors.ts';
import { purgeExpired } from '../housekeeping.ts';
import { closePlatform, openPlatform } from '../open-platform.ts';
import { noteInJob } from './job-log.ts';
import { startJob } from './jobs.ts';
import { CLAIM_SECONDS, takeUpJobs } from './take-up-jobs.ts';

/** An office, and servers on its database whose one task does whatever the test says next. */
async function openServers() {
  const office = await openOffice();
  const script = [];
  const run = (caller, input) => script.shift()(caller, input);
  const [safe, once] = [
    { name: 'safe', repeatable: true, run },
    { name: 'once', run },
  ];
  const extra = { name: 'extra', migrations: [], permissions: {}, tasks: [safe, once] };
  office.platform.modules = [...modules, extra];
  let seconds = 0;
  const clock = () => new Date(office.platform.clock().getTime() + seconds * 1000);
  const { id: userId } = await office.platform.database.reader
    .selectFrom('users')
    .select('id')
    .executeTakeFirst();
  return {
    office,
    script,
    safe,
    once,
    wait: (more) => void (seconds += more),
    async server() {
      const platform = await openPlatform({ ...office.platform, clock });
      onTestFinished(() => closePlatform(platform));
      const operator = operatorOf(platform);
      const finish = () =>
        Promise.all([...platform.runningJobs.values()].map((job) => job.finished));
      return {
        platform,
        finish,
        start: async (task, input = null) => ({
          id: (await startJob({ ...operator, actor: { ...operator.actor, userId } }, task, input))
            .jobId,
        }),
        round: () => takeUpJobs(platform).then(finish),
      };
    },
  };
}

async function untilStopped(caller) {
  for (;;) await caller.progress(1, 2).then(() => sleep(5));
}

test('a silent process’s job is taken up once if it is safe to repeat, and fails if it is not', async () => {
  const { office, script, safe, once, wait, server } = await openServers();
  const [first, second, third] = [await server(), await server(), await server()];
  // The first server freezes: its heartbeats carry a time that has stopped.
  const frozenAt = first.platform.clock();
  first.platform.clock = () => frozenAt;
  const thaw = Promise.withResolvers();
  onTestFinished(() => thaw.resolve());
  script.push(
    () => thaw.promise,
    () => thaw.promise,
  );
  const [repeatable, single] = [await first.start(safe, { term: 'T1' }), await first.start(once)];

  await second.round();
  expect((await office.api.jobs.get(repeatable)).status).toBe('running');
  wait(CLAIM_SECONDS + 1);
  script.push(async (caller, input) => {
    await noteInJob(caller, 'word.saved');
    return `${input.term} by ${caller.actor.name}`;
  });
  await Promise.all([second.round(), third.round()]);
  expect(await office.api.jobs.get(single)).toMatchObject({
    status: 'failed',
    problem: { id: 'job.interrupted' },
  });
  await expect(office.api.jobs.retry(single)).rejects.toBeRefusal('job.cannot-retry');
  thaw.resolve('too late');
  await first.finish();

  expect(await office.api.jobs.get(repeatable)).toMatchObject({
    status: 'done',
    output: 'T1 by System operator',
  });
  expect((await office.api.jobs.details(repeatable)).log.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Attempt 1 began/),
    expect.stringMatching(/^The server stopped/),
    expect.stringMatching(/^It will be tried again/),
    expect.stringMatching(/^Attempt 2 began/),
    'Saved',
    'Finished.',
  ]);
  // Nobody ran the other again, so its own answer is the truth.
  expect(await office.api.jobs.get(single)).toMatchObject({ status: 'done', output: 'too late' });

  office.moveTo('2026-04-01');
  await purgeExpired(office.platform);
  expect(await office.platform.database.reader.selectFrom('jobLog').selectAll().execute()).toEqual(
    [],
  );
});

test('a job waits out a restart and outages, gives up in the end, and can be run again or stopped', async () => {
  const { office, script, safe, wait, server } = await openServers();
  const [first, second] = [await server(), await server()];
  const state = () => office.api.jobs.get(job);
  script.push(untilStopped);
  const job = await first.start(safe);
  await closePlatform(first.platform);
  expect(await state()).toMatchObject({ status: 'waiting', problem: null });

  const outage = () => Promise.reject(new Outage('outage.database'));
  script.push(outage, outage, outage);
  await second.round();
  await second.round();
  expect([script.length, (await state()).status]).toEqual([2, 'waiting']);
  for (const seconds of [10, 60]) {
    wait(seconds);
    await second.round();
  }
  expect(await state()).toMatchObject({ status: 'failed', problem: { id: 'outage.database' } });

  // A refusal is final at once, because someone is waiting to hear it.
  await office.api.jobs.retry(job);
  script.push(() => Promise.reject(refuse('record.missing')));
  await second.round();
  expect(await state()).toMatchObject({ status: 'failed', problem: { id: 'record.missing' } });

  // The office's own process passes the stop on through the database.
  await office.api.jobs.retry(job);
  script.push(untilStopped);
  await takeUpJobs(second.platform);
  await expect((await office.as('bursar')).jobs.cancel(job)).rejects.toBeRefusal('record.missing');
  await office.api.jobs.stop(job);
  await second.finish();
  expect(await state()).toMatchObject({ status: 'cancelled', done: 1, total: 2 });

  await office.api.jobs.retry(job);
  await office.run(({ db }) => db.updateTable('users').set({ active: 0 }).execute());
  await second.round();
  expect(await state()).toMatchObject({ status: 'failed', problem: { id: 'job.user-disabled' } });
});
