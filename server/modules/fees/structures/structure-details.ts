import { sql } from 'kysely';
import { pdfFacts, pdfSignatures, pdfTable } from '#platform/documents/blocks.ts';
import { letterheadPdf } from '#platform/documents/letterhead.ts';
import type { Lookup } from '#platform/lookups/lookup.ts';
import type { Flag } from '#platform/database/tables.ts';
import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { total } from '#shared/money.ts';
import { found } from '#shared/refusal.ts';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import type { Structure } from './matching.ts';
import type { FeeLine } from './save-structure.ts';

type NamedLine = FeeLine & { name: string; refundable: Flag };

export interface StructureDetails extends Structure {
  programme: string | null;
  intake: string | null;
  sponsorType: string | null;
  lines: NamedLine[];
  /** The intakes that have been invoiced, each with the lines that it keeps. */
  kept: { intakeId: string; intake: string; edition: number; lines: NamedLine[] }[];
}

export async function structureDetails(
  work: Work,
  { id }: { id: string },
): Promise<StructureDetails> {
  const structure = await getRecord(work, 'feeStructures', id);
  const nameOf = async (
    table: 'programmes' | 'intakes' | 'sponsorTypes',
    recordId: string | null,
  ): Promise<string | null> => recordId && (await getRecord(work, table, recordId)).name;
  const lines = await work.db
    .selectFrom('feeLines')
    .innerJoin('voteHeads', 'voteHeads.id', 'feeLines.voteHeadId')
    .select(['edition', 'voteHeadId', 'amount', 'frequency', 'name', 'refundable'])
    .where('structureId', '=', id)
    .orderBy('position')
    .execute();
  const linesOf = ({ edition }: { edition: number }): NamedLine[] =>
    lines.filter((line) => line.edition === edition);
  const kept = await work.db
    .selectFrom('keptTariffs')
    .innerJoin('intakes', 'intakes.id', 'keptTariffs.intakeId')
    .select(['intakeId', 'intakes.name as intake', 'edition'])
    .where('structureId', '=', id)
    .orderBy('intakes.startsOn')
    .execute();
  return {
    ...structure,
    programme: await nameOf('programmes', structure.programmeId),
    intake: await nameOf('intakes', structure.intakeId),
    sponsorType: await nameOf('sponsorTypes', structure.sponsorTypeId),
    lines: linesOf(structure),
    kept: kept.map((tariff) => ({ ...tariff, lines: linesOf(tariff) })),
  };
}

/** The current fees, or those that one intake keeps. */
export async function structurePdf(
  work: Work,
  { id, intakeId }: { id: string; intakeId?: string },
): Promise<FileContent> {
  const { formats } = work;
  const structure = await structureDetails(work, { id });
  const { intake, lines } = intakeId
    ? found(structure.kept.find((tariff) => tariff.intakeId === intakeId))
    : structure;
  const content = [
    pdfFacts([
      [t('record.programme'), structure.programme],
      [t('record.intake'), intake],
      [t('fees.year'), structure.yearOfStudy === null ? null : String(structure.yearOfStudy)],
      [t('record.sponsor-type'), structure.sponsorType],
    ]),
    pdfTable({
      columns: [
        { title: t('record.vote-head'), grow: true },
        { title: t('fees.frequency') },
        { title: `${t('field.amount')} (${formats.country.currency})`, right: true },
      ],
      rows: lines.map(({ name, refundable, frequency, amount }) => [
        refundable ? t('fees.refundable-line', { name }) : name,
        t(`frequency.${frequency}`),
        formats.money(amount),
      ]),
      total: [t('fees.first-term'), '', formats.money(total(lines))],
    }),
    pdfFacts([
      [
        t('frequency.term'),
        formats.money(total(lines.filter(({ frequency }) => frequency === 'term'))),
      ],
    ]),
    pdfSignatures(t('receivables.approved-by')),
  ];
  const title = t('record.fee-structure');
  return letterheadPdf(work, {
    name: `${title} ${structure.name}`,
    pages: [{ title, subtitle: structure.name, content }],
  });
}

export const structureLookup: Lookup = {
  name: 'fee-structures',
  kind: 'fee-structure',
  permission: 'fees.view',
  hasPage: true,
  choices: (work) =>
    work.db
      .selectFrom('feeStructures as tariff')
      .leftJoin('programmes', 'programmes.id', 'tariff.programmeId')
      .select(['tariff.id', 'tariff.name', sql<string>`coalesce(programmes.code, '')`.as('code')]),
};
