import { appendFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  destination,
  levels,
  multistream,
  pino,
  stdTimeFunctions,
  type DestinationStream,
  type Level,
  type Logger,
} from 'pino';
import { z } from 'zod';
import { systemClock, type Clock } from '#shared/dates.ts';
import { messageOf } from '#shared/refusal.ts';
import { LOGS_FOLDER } from '../data-folder.ts';

const LIMITS = { fileBytes: 5 * 1024 * 1024, files: 60 };
const NAME = /^daftari-\d{4}-\d\d-\d\d\.\d{3,}\.log$/;
const SECRET_KEYS = ['password', 'passphrase', 'secret', 'token', 'authorization', 'cookie'];

/** Logs to standard error at the level in `DAFTARI_LOG`, and to the data folder from `info` up. */
export function openLog(dataFolder: string): Logger {
  const level = (process.env.DAFTARI_LOG ?? 'warn') as Level;
  const fileLevel = (levels.values[level] ?? Infinity) < 30 ? level : 'info';
  const terminal = destination({ dest: 2, sync: true, maxLength: 1024 * 1024 });
  // Standard error may be a file on the disk that is full, and there is nowhere left to say so.
  terminal.on('error', () => {});
  const files = rotatingFiles(join(dataFolder, LOGS_FOLDER), (error) =>
    terminal.write(`The log file cannot be written: ${messageOf(error)}\n`),
  );
  return pino(
    {
      level: fileLevel,
      timestamp: stdTimeFunctions.isoTime,
      // PostgreSQL's `detail` quotes the row that it refused.
      redact: ['err.detail', ...SECRET_KEYS.flatMap((key) => [key, `*.${key}`])],
    },
    multistream([
      { level, stream: terminal },
      { level: fileLevel, stream: files },
    ]),
  );
}

function logFilesIn(folder: string): string[] {
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => NAME.test(name))
        .toSorted()
    : [];
}

/**
 * A new file for each day and whenever one is full, with the oldest removed. Nothing is renamed or
 * held open, so threads and processes can share the folder. `onFailure` hears of a failure once,
 * until a line is written again.
 */
export function rotatingFiles(
  folder: string,
  onFailure: (error: unknown) => void,
  { fileBytes, files, clock = systemClock }: typeof LIMITS & { clock?: Clock } = LIMITS,
): DestinationStream {
  let failing = false;
  function currentFile(): string {
    const stem = `daftari-${clock().toISOString().slice(0, 10)}.`;
    const names = logFilesIn(folder);
    const last = names.findLast((name) => name.startsWith(stem));
    if (last && statSync(join(folder, last)).size < fileBytes) return join(folder, last);

    if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 });
    for (const old of names.toReversed().slice(files - 1))
      rmSync(join(folder, old), { force: true });
    const part = last ? Number.parseInt(last.slice(stem.length)) + 1 : 1;
    return join(folder, `${stem}${String(part).padStart(3, '0')}.log`);
  }
  return {
    write(line) {
      try {
        appendFileSync(currentFile(), line, { mode: 0o600 });
        failing = false;
      } catch (error) {
        if (!failing) onFailure(error);
        failing = true;
      }
    },
  };
}

const lineSchema = z.object({
  time: z.iso.datetime(),
  level: z.int(),
  msg: z.string(),
  reason: z.string().optional(),
  err: z.object({ message: z.string() }).optional(),
});

export interface LogLine {
  at: string;
  level: string;
  message: string;
}

/** The newest lines first. A line that a full disk cut short is passed over. */
export async function latestLogLines(dataFolder: string, most: number): Promise<LogLine[]> {
  const folder = join(dataFolder, LOGS_FOLDER);
  const lines: LogLine[] = [];
  for (const name of logFilesIn(folder).toReversed()) {
    for (const text of (await readFile(join(folder, name), 'utf8')).split('\n').toReversed()) {
      const line = readLine(text);
      if (line && lines.push(line) >= most) return lines;
    }
  }
  return lines;
}

function readLine(text: string): LogLine | undefined {
  try {
    const { time, level, msg, reason, err } = lineSchema.parse(JSON.parse(text));
    const message = [msg, err?.message ?? reason].filter(Boolean).join(': ');
    return { message, at: time, level: levels.labels[level] ?? 'info' };
  } catch {
    return undefined;
  }
}
