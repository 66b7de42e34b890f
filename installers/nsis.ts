import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeIcon } from './icon.ts';
import { inStage, QUICKLY } from './staging.ts';

/** Compiles a script of this folder. A warning fails the build. */
export function compileNsis(script: string, file: string, defines: Record<string, string>): void {
  mkdirSync(dirname(file), { recursive: true });
  const all = { ...defines, OUT_FILE: file, COMPRESSOR: QUICKLY ? 'zlib' : '/SOLID lzma' };
  const options = Object.entries(all).map(([name, value]) => `-D${name}=${value}`);
  execFileSync(
    'makensis',
    ['-V2', '-WX', '-INPUTCHARSET', 'UTF8', ...options, join(import.meta.dirname, script)],
    {
      stdio: ['ignore', 2, 2],
    },
  );
}

/** An installer of a folder. It removes only what that folder holds, wherever it was installed. */
export function buildWindowsInstaller(
  script: string,
  { payload, version }: { payload: string; version: string },
  file: string,
): Promise<void> {
  return inStage(async (stage) => {
    const [icon, removals] = [join(stage, 'daftari.ico'), join(stage, 'removals.nsh')];
    await writeIcon(icon);
    const lines = readdirSync(payload, { withFileTypes: true }).map(
      (entry) => `${entry.isDirectory() ? 'RMDir /r' : 'Delete'} "$INSTDIR\\${entry.name}"\n`,
    );
    writeFileSync(removals, lines.join(''));
    compileNsis(script, file, {
      PAYLOAD: payload,
      VERSION: version,
      ICON: icon,
      REMOVALS: removals,
    });
  });
}
