import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { openArchive, type Archive } from './archive.ts';

/** A path inside the data folder, with `/` between its parts. */
const pathSchema = z
  .string()
  .refine((path) => path.split('/').every((part) => /^[^\\:\0]+$/.test(part) && part !== '..'));

const manifestSchema = z.object({
  takenAt: z.iso.datetime(),
  release: z.string(),
  engine: z.enum(['sqlite', 'postgres', 'mssql']),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), rows: z.int() })),
  files: z.array(z.object({ path: pathSchema, base64: z.string() })),
});

/** A backup's first record. */
export type Manifest = z.output<typeof manifestSchema>;

/** A row's values, in the order of the manifest's columns. Bytes are in base64. */
export type Values = (string | number | null)[];

/** The other records: each table's rows in pages, and then its digest. */
export type Part = { table: string; rows: Values[] } | { table: string; digest: string };

export interface Backup {
  file: string;
  manifest: Manifest;
  parts(): AsyncGenerator<Part>;
}

/** Opens a backup, having read all of it once to see that it is whole. */
export async function openBackup(file: string, passphrase: string | null): Promise<Backup> {
  return backupIn(await openArchive(file, passphrase));
}

export async function backupIn(archive: Archive): Promise<Backup> {
  const { file } = archive;
  let first: string | undefined;
  for await (const record of archive.records()) first ??= record;
  const { data: manifest } = manifestSchema.safeParse(JSON.parse(first ?? 'null'));
  if (!manifest) throw refuse('backup.damaged', { file });
  return {
    file,
    manifest,
    async *parts() {
      const records = archive.records();
      await records.next();
      for await (const record of records) yield JSON.parse(record) as Part;
    },
  };
}

export function rowsIn({ tables }: Pick<Manifest, 'tables'>): number {
  return tables.reduce((sum, { rows }) => sum + rows, 0);
}
