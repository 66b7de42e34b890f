import type { PersonKeys } from '#modules/people/index.ts';
import { selectByKeys } from '#platform/database/queries.ts';
import type { Work } from '#platform/work.ts';
import { covers } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';

export interface Entrant extends PersonKeys {
  row: number;
  number: string | null;
  programmeId: string;
}

type Mark = [likeness: 'birth-date' | 'phone' | 'programme', key: string];

/** What two entries share when they may be one person, the strongest sign first. */
function marksOf(entry: PersonKeys & { programmeId: string }): Mark[] {
  const details = [
    ['birth-date', entry.birthDate],
    ['phone', entry.phone],
    ['programme', entry.programmeId],
  ] as const;
  return details.flatMap(([likeness, value]): Mark[] =>
    value ? [[likeness, `${likeness} ${value} ${entry.name}`]] : [],
  );
}

/**
 * A warning for each row that resembles a student on record or an earlier row. Name and programme
 * alone count when the row gives nothing else, which is how a bare list loaded twice is noticed.
 */
export async function lookAlikeWarnings(
  work: Work,
  entrants: Entrant[],
): Promise<Map<number, string>> {
  const namesakes = await selectByKeys([...new Set(entrants.map(({ name }) => name))], (names) =>
    work.db
      .selectFrom('personKeys')
      .innerJoin('students', 'students.personId', 'personKeys.personId')
      .selectAll('personKeys')
      .select(['students.number', 'students.programmeId', 'students.campusId'])
      .where('personKeys.name', 'in', names)
      .execute(),
  );
  const seen = new Map<string, string>();
  for (const student of namesakes) {
    const other = covers(work.scope, student.campusId)
      ? t('students.the-student', { number: student.number })
      : t('students.a-student-elsewhere');
    for (const [, key] of marksOf(student)) seen.set(key, other);
  }

  const warnings = new Map<number, string>();
  for (const entrant of entrants) {
    const bare = !(entrant.number ?? entrant.nationalId ?? entrant.birthDate ?? entrant.phone);
    for (const [likeness, key] of marksOf(entrant)) {
      const other = seen.get(key);
      if (!other) seen.set(key, t('students.the-row', { row: entrant.row }));
      else if (!warnings.has(entrant.row) && (bare || likeness !== 'programme'))
        warnings.set(entrant.row, t(`students.import-alike.${likeness}`, { other }));
    }
  }
  return warnings;
}
