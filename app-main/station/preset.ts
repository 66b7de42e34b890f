import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '#shared/refusal.ts';
import { problemsOf } from '#shared/rpc-errors.ts';
import { t } from '#shared/texts/index.ts';
import { enrolmentRequestSchema } from './identity.ts';
import type { Station } from './station.ts';

/** An installer leaves its options here, as the lines `server=…` and `code=…`. */
const PRESET_FILE = 'enrolment.txt';
const RETRY_MILLISECONDS = 15_000;

export interface Preset {
  serverUrl: string;
  /** Why the installer's code has not enrolled this workstation. */
  trouble: string | null;
  stop(): Promise<void>;
}

/** Enrols with the installer's options, and keeps trying for as long as no server answers. */
export function followPreset(folder: string, station: Pick<Station, 'identity' | 'enrol'>): Preset {
  const file = join(folder, PRESET_FILE);
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const option = (name: string): string =>
    new RegExp(`^${name}=(.*)$`, 'm').exec(text)?.[1]?.trim() ?? '';
  let timer: NodeJS.Timeout | undefined;
  let attempt = Promise.resolve();
  const preset: Preset = {
    serverUrl: option('server'),
    trouble: null,
    async stop() {
      await attempt;
      clearTimeout(timer);
    },
  };

  async function enrol(): Promise<void> {
    try {
      const request = { serverUrl: preset.serverUrl, enrolmentCode: option('code') };
      if (!station.identity) await station.enrol(enrolmentRequestSchema.parse(request));
      preset.trouble = null;
      rmSync(file, { force: true });
    } catch (error) {
      const [problem] = problemsOf(error);
      preset.trouble = problem ? t(problem.id, problem.values) : messageOf(error);
      if (problem?.id === 'station.no-server')
        timer = setTimeout(() => (attempt = enrol()), RETRY_MILLISECONDS);
    }
  }

  if (option('code')) attempt = enrol();
  return preset;
}
