import { sql } from 'kysely';
import { expect, onTestFinished, test, vi } from 'vitest';
import { heartbeat } from '#platform/operations/servers.ts';
import { startRelay } from '#server/testing/relay.ts';
import { openPayPoint } from '../testing/pay-point.ts';

const database = process.env.DAFTARI_TEST_DATABASE;

test.runIf(database)(
  'a lost database is being offline to a till, even in the middle of a posting',
  async () => {
    const relay = await startRelay(database);
    vi.stubEnv('DAFTARI_TEST_DATABASE', relay.address);
    onTestFinished(() => void vi.unstubAllEnvs());
    const point = await openPayPoint();
    const { office, serverUrl } = point;
    const payerId = await point.student('S1');
    const desk = await point.openDesk();
    await desk.sync();

    // The connection is back at once, so a second attempt could set the receipt aside.
    await desk.pay(payerId, '100');
    relay.dropAt('insert into "journal_lines"');
    await desk.sync();
    expect(await desk.till.link.query()).toMatchObject({ online: false, unsent: 1, trouble: null });
    await desk.sync();

    relay.cut();
    onTestFinished(() => relay.mend());
    await desk.pay(payerId, '200');
    await desk.sync();
    expect(await desk.till.link.query()).toMatchObject({ online: false, unsent: 1 });
    const health = await fetch(`${serverUrl}/health`);
    expect([health.status, (await health.json()).status]).toEqual([503, 'database-unreachable']);
    await expect(office.report('jobs')).rejects.toBeRefusal('outage.database');
    await heartbeat.run(office.platform);

    relay.mend();
    await expect
      .poll(async () => (await fetch(`${serverUrl}/health`)).status, { timeout: 10_000 })
      .toBe(200);
    await desk.sync();
    await heartbeat.run(office.platform);
    expect(await desk.till.link.query()).toMatchObject({ online: true, unsent: 0 });
    expect(await point.exceptions()).toEqual([]);
    expect(await office.api.reports.rows({ name: 'alerts', search: 'reach' })).toHaveLength(1);
    expect((await desk.till.account.query({ payerId })).balance).toBe(2_470_000);
    expect(await office.faults()).toEqual([]);
  },
);

test.skipIf(database)(
  'a receipt that does not fit on the disk waits, though a smaller write would fit',
  async () => {
    const point = await openPayPoint();
    const { platform } = point.office;
    const payerId = await point.student('S1');
    const desk = await point.openDesk();
    await desk.sync();
    const limitPages = (most) =>
      platform.database.transaction((db) => sql.raw(`pragma max_page_count = ${most}`).execute(db));

    await limitPages(1);
    for (let count = 0; count < 20; count += 1) await desk.pay(payerId, '100');
    await desk.sync();
    expect(await desk.till.link.query()).toMatchObject({ online: false, trouble: null });
    const health = await fetch(`${point.serverUrl}/health`);
    expect([health.status, (await health.json()).status]).toEqual([503, 'disk-full']);

    await limitPages(1_000_000);
    await desk.sync();
    expect(await desk.till.link.query()).toMatchObject({ online: true, unsent: 0 });
    expect(await point.exceptions()).toEqual([]);
    expect((await desk.till.account.query({ payerId })).balance).toBe(2_300_000);
  },
);
