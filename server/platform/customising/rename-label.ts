import { z } from 'zod';
import { found } from '#shared/refusal.ts';
import { optionalTextSchema } from '#shared/schemas.ts';
import { literal } from '#shared/texts/index.ts';
import { MAX_LABEL_LENGTH, renameableLabels } from '#shared/texts/labels.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import { INSTITUTION, loadInstitution } from '../institution/load-institution.ts';
import type { Work } from '../work.ts';

export const renamingSchema = z.object({
  standard: z.string(),
  /** Blank brings the standard wording back. */
  renamed: optionalTextSchema(MAX_LABEL_LENGTH),
});

/**
 * Renames a label wherever it stands alone. The names are kept with the institution's details,
 * which every screen, document and till already has.
 */
export async function renameLabel(
  work: Work,
  { standard, renamed }: z.output<typeof renamingSchema>,
): Promise<void> {
  assertEveryCampus(work);
  const keys = found(renameableLabels().get(standard), 'standard');
  const row = work.db.updateTable('settings').where('name', '=', INSTITUTION);
  // Raising the version first locks the row, so that two renamings both last.
  await row.set((old) => ({ version: old('version', '+', 1) })).execute();
  const institution = await loadInstitution(work.db);
  const { labels: before = {} } = institution;
  const labels = Object.fromEntries([
    ...Object.entries(before).filter(([key]) => !keys.includes(key)),
    ...(renamed && renamed !== standard
      ? keys.map((key) => [key, renamed.replace(/\s+/g, ' ')])
      : []),
  ]);
  await row.set({ value: JSON.stringify({ ...institution, labels }) }).execute();
  await audit(work, {
    kind: 'settings',
    id: INSTITUTION,
    label: standard,
    action: 'label-renamed',
    before: { [literal(standard)]: before[keys[0] ?? ''] ?? standard },
    after: { [literal(standard)]: renamed ?? standard },
  });
}
