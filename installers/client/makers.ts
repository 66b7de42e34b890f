import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { MakerBase, type EmptyConfig, type MakerOptions } from '@electron-forge/maker-base';
import type { ForgePlatform } from '@electron-forge/shared-types';
import manifest from '../../package.json' with { type: 'json' };
import { installerName } from '../../shared/release.ts';
import { buildDeb } from '../deb.ts';
import { LOGO } from '../icon.ts';
import { buildWindowsInstaller } from '../nsis.ts';
import { inStage, place } from '../staging.ts';

const { version } = manifest;

/** Forge's own Windows maker is Squirrel, which installs per user and which electron-updater cannot drive. */
export class NsisMaker extends MakerBase<EmptyConfig> {
  name = 'nsis';
  defaultPlatforms: ForgePlatform[] = ['win32'];
  override requiredExternalBinaries = ['makensis'];

  override isSupportedOnCurrentPlatform(): boolean {
    return process.platform === 'linux';
  }

  override async make({ dir, makeDir }: MakerOptions): Promise<string[]> {
    const file = join(makeDir, installerName('windows', version));
    await buildWindowsInstaller('client/client.nsi', { payload: dir, version }, file);
    return [file];
  }
}

export class DebMaker extends MakerBase<EmptyConfig> {
  name = 'deb';
  defaultPlatforms: ForgePlatform[] = ['linux'];
  override requiredExternalBinaries = ['dpkg-deb'];

  override isSupportedOnCurrentPlatform(): boolean {
    return process.platform === 'linux';
  }

  override make({ dir, makeDir }: MakerOptions): Promise<string[]> {
    return inStage((stage) => {
      cpSync(dir, join(stage, 'opt/daftari-client'), { recursive: true });
      cpSync(LOGO, join(stage, 'usr/share/icons/hicolor/scalable/apps/daftari.svg'));
      place('client/daftari.desktop', join(stage, 'usr/share/applications/daftari.desktop'));
      mkdirSync(join(stage, 'usr/bin'));
      symlinkSync('/opt/daftari-client/Daftari', join(stage, 'usr/bin/daftari-client'));
      const file = join(makeDir, installerName('linux', version));
      const deb = {
        name: 'daftari-client',
        version,
        summary: 'Daftari workstation: the till and the desks',
        depends: ['passwd', 'libgtk-3-0', 'libnss3', 'libgbm1', 'libasound2t64 | libasound2'],
        scripts: ['client/postinst'],
        setuid: 'opt/daftari-client/chrome-sandbox',
      };
      buildDeb(stage, deb, file);
      return [file];
    });
  }
}
