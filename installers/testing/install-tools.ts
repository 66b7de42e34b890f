import { ensureSystemTools, INSTALLER_TOOLS } from '../../build/system-tools.js';

export function setup(): void {
  ensureSystemTools([
    ...INSTALLER_TOOLS,
    { names: ['zip'], package: 'zip' },
    { names: ['7z'], package: 'p7zip-full' },
    { names: ['systemd-analyze'], package: 'systemd' },
  ]);
}
