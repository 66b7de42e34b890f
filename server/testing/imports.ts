import { operatorOf } from '#platform/access/actors.ts';
import type { Answers } from '#platform/imports/answers.ts';
import { lineOf } from '#platform/imports/findings.ts';
import { importNamed } from '#platform/imports/kinds.ts';
import { plainRows, type PlainRow } from '#platform/imports/plain-rows.ts';
import { runImport, type Outcome } from '#platform/imports/run-import.ts';
import { read } from '#platform/work.ts';
import type { FieldValue } from '#shared/fields.ts';
import type { Office } from './office.ts';

interface How {
  answers?: Answers;
  options?: Record<string, FieldValue>;
  dryRun?: boolean;
}

export interface Tried extends Omit<Outcome, 'rows'> {
  /** As `--format json` prints them. */
  rows: PlainRow[];
  /** Each problem as its row, column and refusal: `[3, 'programme', 'lookup.unknown']`. */
  faults: [number | null, string | null, string | null][];
}

/** Imports a CSV text or a file's bytes as the operator, and returns whatever came of it. */
export async function tryImport(
  office: Office,
  name: string,
  content: string | Buffer,
  { answers = {}, options = {}, dryRun = false }: How = {},
): Promise<Tried> {
  const operator = operatorOf(office.platform);
  const kind = importNamed(office.platform, name);
  const file = { name: `${name}.csv`, content: Buffer.from(content) };
  const outcome = await runImport(
    { ...operator, progress: async () => {} },
    { kind, file, answers, options, dryRun },
  );
  return {
    ...outcome,
    rows: await read(operator, async (work) => plainRows(work, kind.columns, outcome.rows)),
    faults: outcome.problems.map(({ row, field, id }) => [row, field, id]),
  };
}

/** The same for a file that must load. It throws with the problems if it does not. */
export async function loadImport(...request: Parameters<typeof tryImport>): Promise<Tried> {
  const tried = await tryImport(...request);
  const open = tried.questions.filter(({ answer }) => answer === null).map(({ text }) => text);
  if (!tried.accepted) throw new Error([...tried.problems.map(lineOf), ...open].join('\n'));
  return tried;
}
