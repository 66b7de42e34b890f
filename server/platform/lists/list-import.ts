import { refuse } from '#shared/refusal.ts';
import type { Import } from '../imports/import.ts';
import { publicKeyOf, type List } from './list.ts';
import { findItemByCode, saveItem } from './save-item.ts';

/** A row whose code exists changes that item, in the cells that the file fills. */
export function listImport(list: List): Import {
  const keys = Object.keys(list.fields);
  return {
    name: list.name,
    title: list.title,
    description: 'import.list-about',
    resultsAt: `/report/${list.name}`,
    permission: list.permission,
    columns: Object.fromEntries(
      Object.entries(list.fields).map(([key, field]) => [publicKeyOf(key), field]),
    ),
    async load(work, file) {
      const seen = new Map<string, number>();
      await file.eachRow(async (row) => {
        const code = String(row.values.code);
        const earlier = seen.get(code);
        if (earlier) throw refuse('record.repeated', { value: code, row: earlier }, 'code');
        seen.set(code, row.number);

        const item = await findItemByCode(work, list, code);
        const filled = keys
          .filter((key) => !item || row.filled.has(publicKeyOf(key)))
          .map((key) => [key, row.values[publicKeyOf(key)]]);
        await saveItem(work, list, {
          id: item?.id,
          values: { ...item?.values, ...Object.fromEntries(filled) },
        });
      });
    },
  };
}
