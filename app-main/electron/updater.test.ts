import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openPayPoint } from '#main/station/testing/pay-point.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { newId } from '#shared/ids.ts';
import { installerName, releaseStatement } from '#shared/release.ts';
import { newPrivateKey, signerOf } from '#shared/signing.ts';
import { updateLooker } from './updater.ts';

/** What electron-updater asks of Electron, and a script in the place of the Windows elevator. */
function standInApp() {
  const folder = scratchFolder();
  const config = join(folder, 'app-update.yml');
  writeFileSync(config, 'updaterCacheDirName: cache');
  const launched = join(folder, 'launched');
  writeFileSync(join(folder, 'elevate.exe'), `#!/bin/sh\necho "$@" >> ${launched}\n`, {
    mode: 0o755,
  });
  process.resourcesPath = folder;
  // The updater names its feed after the platform at the moment when it is given the address.
  const platform = vi.spyOn(process, 'platform', 'get');
  onTestFinished(() => platform.mockRestore());
  return {
    platform,
    launched: () => (existsSync(launched) ? readFileSync(launched, 'utf8') : ''),
    app: {
      version: '1.9.0',
      name: 'Daftari',
      isPackaged: true,
      appUpdateConfigPath: config,
      userDataPath: folder,
      baseCachePath: folder,
      whenReady: async () => {},
    },
  };
}

test('electron-updater takes a published release over the pinned link, never a forged one, and never in a shift', async () => {
  const { office, serverUrl, openDesk } = await openPayPoint();
  const desk = await openDesk();
  await desk.api.connection.change.mutate({ serverUrl: new URL(serverUrl).host });
  const { app, launched, platform } = standInApp();
  const quit = vi.fn();
  const lookOnce = updateLooker({ station: desk.station, system: 'windows', quit, app });
  async function look() {
    platform.mockReturnValue('win32');
    const looking = lookOnce();
    platform.mockReturnValue('linux');
    await looking;
    return (await desk.api.connection.get.query()).update;
  }
  async function publish(version, bytes, fileName = installerName('windows', version)) {
    const uploadId = newId();
    for (const offset of [0, 0, 1000])
      await office.api.releases.upload({
        uploadId,
        offset,
        base64: bytes.subarray(offset, offset + 1000).toString('base64'),
      });
    return office.api.releases.publish({ uploadId, fileName, size: bytes.length });
  }
  const installer = (size = 1500) => Buffer.concat([Buffer.from('MZ'), randomBytes(size)]);
  const folder = join(office.platform.dataFolder, 'releases');

  expect(await look()).toEqual({ version: null, trouble: null, shiftOpen: true });
  await expect(publish('', installer(), '../signing.key')).rejects.toBeRefusal('release.bad-name');
  await expect(publish('2.0.0', Buffer.alloc(1500))).rejects.toBeRefusal('release.not-installer');
  await expect(publish('2.0.0', installer(5000))).rejects.toBeRefusal('release.incomplete');
  expect(readdirSync(folder)).toEqual([]);
  await publish('1.2.0', installer());
  expect(await look()).toMatchObject({ version: null, trouble: null });

  const genuine = installer();
  const { fileName } = await publish('1.10.0', genuine);
  await expect(publish('1.10.0', installer())).rejects.toBeRefusal('release.differs');
  expect(await (await fetch(`${serverUrl}/downloads`)).text()).toContain(`/releases/${fileName}`);
  expect((await fetch(`${serverUrl}/releases/..%2fsigning.key`)).status).toBe(404);

  // Someone who can write to the folder, and then to the database too, but who lacks the key.
  const forged = installer();
  writeFileSync(join(folder, fileName), forged);
  expect(await look()).toMatchObject({ version: null, trouble: expect.stringContaining('sha512') });
  const sha512 = createHash('sha512').update(forged).digest('base64');
  const stranger = signerOf(newPrivateKey());
  const signature = stranger.sign(releaseStatement(fileName, sha512));
  await office.run((work) =>
    work.db
      .updateTable('releases')
      .set({ sha512, signature })
      .where('fileName', '=', fileName)
      .execute(),
  );
  expect(await look()).toMatchObject({
    version: null,
    trouble: expect.stringContaining('not signed'),
  });
  // Nor does it help if the feed names the forger's key as the institution's.
  const { signer } = office.platform;
  office.platform.signer = stranger;
  expect((await look()).trouble).toContain('not signed');
  office.platform.signer = signer;
  await desk.sync();
  expect(await office.report('workstations')).toMatchObject([
    { update_trouble: expect.stringContaining('not signed') },
  ]);
  const rows = await office.api.reports.rows({ name: 'releases' });
  await office.api.releases.withdraw({ id: rows.find((row) => row.fileName === fileName).id });
  await publish('1.10.0', genuine);

  expect(await look()).toEqual({ version: '1.10.0', trouble: null, shiftOpen: true });
  await expect(desk.api.connection.installUpdate.mutate()).rejects.toBeRefusal(
    'release.shift-open',
  );
  await desk.api.session.signOut.mutate();
  await look();
  await desk.signIn('cashier');
  await desk.close('1,000');
  await look();
  expect(quit).not.toHaveBeenCalled();

  await desk.api.session.signOut.mutate();
  await look();
  await look();
  expect(quit).toHaveBeenCalledOnce();
  await expect.poll(launched).toMatch(/ --updated \/S --force-run\n$/);
  expect(readFileSync(launched().split(' ')[0])).toEqual(genuine);
});
