import { sql } from 'kysely';
import { inScope } from '../access/scope.ts';
import { ALWAYS } from '../database/queries.ts';
import type { Lookup } from '../lookups/lookup.ts';
import type { List } from './list.ts';

export function listLookup(list: List): Lookup {
  const retires = 'active' in list.fields;
  return {
    name: list.name,
    kind: list.kind,
    permission: 'signed-in',
    offered: retires ? sql`${sql.ref('choice.active')} = 1` : undefined,
    choices: (work) =>
      work.db
        .selectFrom(list.table as 'campuses')
        .select(['id', 'code', 'name'])
        .$if(retires, (query) => query.select('active'))
        .where(list.campusColumn ? inScope(work, list.campusColumn) : ALWAYS),
  };
}
