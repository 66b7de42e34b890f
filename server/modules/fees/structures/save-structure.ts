import { z } from 'zod';
import { billedAmountSchema } from '#modules/receivables/index.ts';
import { assertEveryCampus } from '#platform/access/scope.ts';
import { audit } from '#platform/audit/audit.ts';
import { insertRows } from '#platform/database/queries.ts';
import { flag } from '#platform/database/tables.ts';
import { getRecord, insertRecord, updateRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema, textSchema, versionSchema } from '#shared/schemas.ts';
import { labelOf } from '#shared/texts/index.ts';
import { lockFeeBook } from '../fee-book.ts';
import { FREQUENCIES } from '../tables.ts';
import { assertNoTies, CRITERIA, type Structure } from './matching.ts';

const optionalId = idSchema.nullable().default(null);

export const structureSchema = z.object({
  /** Given to change a structure, and left out to add one. */
  existing: z.object({ id: idSchema, version: versionSchema }).optional(),
  name: textSchema(200),
  programmeId: optionalId,
  intakeId: optionalId,
  yearOfStudy: z.int().min(1).max(10).nullable().default(null),
  sponsorTypeId: optionalId,
  active: z.boolean().default(true),
  lines: z
    .array(
      z.object({
        voteHeadId: idSchema,
        amount: billedAmountSchema,
        frequency: z.enum(FREQUENCIES).default('term'),
      }),
    )
    .min(1, 'receivables.nothing-charged')
    .max(50),
});

type Draft = z.output<typeof structureSchema>;
export type FeeLine = Draft['lines'][number];

export async function saveStructure(work: Work, draft: Draft): Promise<string> {
  assertEveryCampus(work);
  await lockFeeBook(work);
  if (draft.programmeId) await getRecord(work, 'programmes', draft.programmeId, 'programmeId');
  if (draft.intakeId) await getRecord(work, 'intakes', draft.intakeId, 'intakeId');
  if (draft.sponsorTypeId)
    await getRecord(work, 'sponsorTypes', draft.sponsorTypeId, 'sponsorTypeId');
  for (const [index, { voteHeadId }] of draft.lines.entries()) {
    const field = `lines.${index}.voteHeadId`;
    const { name } = await getRecord(work, 'voteHeads', voteHeadId, field);
    if (draft.lines.findIndex((line) => line.voteHeadId === voteHeadId) < index)
      throw refuse('fees.vote-head-twice', { name }, field);
  }

  const id = draft.existing
    ? await changeStructure(work, draft.existing, draft)
    : await addStructure(work, draft);
  await assertNoTies(work);
  return id;
}

/** The caller holds the fee book, and checks for ties afterwards. */
export async function addStructure(work: Work, draft: Draft): Promise<string> {
  const id = await insertRecord(
    work,
    'feeStructures',
    { kind: 'fee-structure', label: draft.name },
    { ...headingOf(draft), edition: 1 },
  );
  await addEdition(work, { id, name: draft.name, edition: 1 }, draft.lines);
  return id;
}

async function changeStructure(
  work: Work,
  { id, version }: { id: string; version: number },
  draft: Draft,
): Promise<string> {
  const before = await getRecord(work, 'feeStructures', id);
  const oldLines = await linesOf(work, id, before.edition);
  const repriced = fingerprint(oldLines) !== fingerprint(draft.lines);
  const kept = await work.db
    .selectFrom('keptTariffs')
    .innerJoin('intakes', 'intakes.id', 'keptTariffs.intakeId')
    .select('intakes.name')
    .where('structureId', '=', id)
    .executeTakeFirst();
  const moved = CRITERIA.find((key) => draft[key] !== before[key]);
  if (kept && moved) throw refuse('fees.criteria-fixed', { intake: kept.name }, moved);
  if (kept && repriced && before.intakeId) throw refuse('fees.tariff-kept', { intake: kept.name });

  const edition = before.edition + (repriced ? 1 : 0);
  await updateRecord(
    work,
    'feeStructures',
    { kind: 'fee-structure', label: draft.name, id, version },
    { ...headingOf(draft), edition },
  );
  if (repriced) await addEdition(work, { id, name: draft.name, edition }, draft.lines, oldLines);
  return id;
}

function headingOf(draft: Draft): Omit<Structure, 'id' | 'version' | 'edition'> {
  const { name, programmeId, intakeId, yearOfStudy, sponsorTypeId } = draft;
  return { name, programmeId, intakeId, yearOfStudy, sponsorTypeId, active: flag(draft.active) };
}

function fingerprint(lines: readonly FeeLine[]): string {
  return lines.map((line) => `${line.voteHeadId} ${line.amount} ${line.frequency}`).join();
}

async function addEdition(
  work: Work,
  { id, name, edition }: Pick<Structure, 'id' | 'name' | 'edition'>,
  lines: readonly FeeLine[],
  oldLines?: readonly FeeLine[],
): Promise<void> {
  await insertRows(
    work.db,
    'feeLines',
    lines.map((line, index) => ({ ...line, structureId: id, edition, position: index + 1 })),
  );
  const inWords = (some: readonly FeeLine[]): object => ({
    fees: some.map((line) => ({ ...line, frequency: labelOf('frequency.', line.frequency) })),
  });
  await audit(work, {
    kind: 'fee-structure',
    id,
    label: name,
    action: 'priced',
    before: oldLines && inWords(oldLines),
    after: inWords(lines),
  });
}

export function linesOf(work: Work, structureId: string, edition: number): Promise<FeeLine[]> {
  return work.db
    .selectFrom('feeLines')
    .select(['voteHeadId', 'amount', 'frequency'])
    .where('structureId', '=', structureId)
    .where('edition', '=', edition)
    .orderBy('position')
    .execute();
}
