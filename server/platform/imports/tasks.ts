import { z } from 'zod';
import { idSchema, type FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import type { Task, TaskCaller } from '../jobs/task.ts';
import { csvText } from '../reports/write-text.ts';
import { read } from '../work.ts';
import { answersSchema } from './answers.ts';
import { importNamed } from './kinds.ts';
import { runImport, type Outcome } from './run-import.ts';
import { openUpload, useUpUpload } from './uploads.ts';

const PREVIEW_ROWS = 100;
const MAX_FINDINGS_SHOWN = 200;

export const uploadRequestSchema = z.object({
  kind: z.string(),
  uploadId: idSchema,
  answers: answersSchema.default({}),
  options: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]))
    .default({}),
});

type UploadRequest = z.output<typeof uploadRequestSchema>;

/** An outcome cut to the size of a screen, with the full counts. */
export interface Review extends Outcome {
  counts: { rows: number; problems: number; warnings: number };
}

async function run(caller: TaskCaller, request: UploadRequest, dryRun: boolean): Promise<Outcome> {
  const { uploadId } = request;
  return runImport(caller, {
    ...request,
    dryRun,
    kind: await importNamed(caller, request.kind),
    file: await read(caller, (work) => openUpload(work, uploadId)),
    claim: dryRun ? undefined : (work) => useUpUpload(work, uploadId),
  });
}

function reviewOf({ rows, problems, warnings, ...rest }: Outcome): Review {
  return {
    ...rest,
    counts: { rows: rows.length, problems: problems.length, warnings: warnings.length },
    rows: rows.slice(0, PREVIEW_ROWS),
    problems: problems.slice(0, MAX_FINDINGS_SHOWN),
    warnings: warnings.slice(0, MAX_FINDINGS_SHOWN),
  };
}

export const reviewUpload: Task<UploadRequest, Review> = {
  name: 'imports.review',
  repeatable: true,
  run: async (caller, request) => reviewOf(await run(caller, request, true)),
};

export const loadUpload: Task<UploadRequest, Review> = {
  name: 'imports.load',
  run: async (caller, request) => reviewOf(await run(caller, request, false)),
};

/** Every problem and warning as a CSV file, however many there are. */
export const listFindings: Task<UploadRequest, FileContent> = {
  name: 'imports.findings',
  async run(caller, request) {
    const { problems, warnings } = await run(caller, request, true);
    const linesOf = (findings: typeof problems, kind: string): string[][] =>
      findings.map(({ row, header, cell, message }) =>
        [kind, row, header, cell, message].map((value) => String(value ?? '')),
      );
    const lines = [
      [t('field.kind'), t('import.row'), t('import.column'), t('import.cell'), t('import.what')],
      ...linesOf(problems, t('import.problem')),
      ...linesOf(warnings, t('import.note')),
    ];
    const text = lines.map((line) => `${line.map(csvText).join(',')}\r\n`).join('');
    return {
      name: `${request.kind}-problems.csv`,
      type: 'text/csv',
      base64: Buffer.from(text).toString('base64'),
    };
  },
};

export const importTasks: Task[] = [reviewUpload, loadUpload, listFindings];
