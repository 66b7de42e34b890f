import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig } from '@electron-forge/shared-types';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { ensureBuilt } from './build/freshness.js';
import { root } from './build/runtime.js';
import { DebMaker, NsisMaker } from './installers/client/makers.ts';
import { writeIcon } from './installers/icon.ts';
import { compileNsis } from './installers/nsis.ts';
import { copyPayload } from './installers/payload.ts';
import { place } from './installers/staging.ts';

const outDir = process.env.DAFTARI_OUT ?? join(root, 'out');
const icon = join(outDir, 'daftari.ico');

const config: ForgeConfig = {
  outDir,
  packagerConfig: {
    icon,
    win32metadata: { CompanyName: 'Daftari' },
    // A folder of Electron's own archives, for a machine that cannot download them.
    electronZipDir: process.env.DAFTARI_ELECTRON_ZIPS,
    // `copyPayload` chooses the files, since the target's native builds are not all in node_modules.
    ignore: (path) => path !== '' && path !== '/package.json',
    prune: false,
    // The system loads native code, and its data, from real files only.
    asar: { unpack: '*.{node,dat,dll}' },
  },
  // The native modules use Node-API, and come built for each system.
  rebuildConfig: { onlyModules: [] },
  hooks: {
    async generateAssets() {
      ensureBuilt();
      mkdirSync(outDir, { recursive: true });
      await writeIcon(icon);
    },
    async packageAfterCopy(_config, app, _electronVersion, platform, arch) {
      if ((platform !== 'win32' && platform !== 'linux') || arch !== 'x64')
        throw new Error('The client is packaged for Windows and Linux on x64');
      copyPayload(app, ['electron.js'], platform === 'win32' ? 'win32' : 'linux');
      place('client/app-update.yml', join(app, '..', 'app-update.yml'));
      if (platform === 'win32')
        compileNsis('client/elevate.nsi', join(app, '..', 'elevate.exe'), {});
    },
  },
  makers: [new NsisMaker(), new DebMaker()],
  plugins: [
    new FusesPlugin({
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: false,
      [FuseV1Options.EnableCookieEncryption]: true,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
      [FuseV1Options.OnlyLoadAppFromAsar]: true,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
    }),
  ],
};

export default config;
