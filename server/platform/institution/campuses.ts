import { found } from '#shared/refusal.ts';
import { inScope } from '../access/scope.ts';
import { defineList } from '../lists/list.ts';
import type { Work } from '../work.ts';

export const campusList = defineList({
  name: 'campuses',
  kind: 'campus',
  title: 'campus.list',
  table: 'campuses',
  permission: 'settings.manage',
  campusColumn: 'id',
  fields: {
    code: { type: 'code', label: 'field.code', maxLength: 10, required: true, example: 'TOWN' },
    name: {
      type: 'text',
      label: 'field.name',
      maxLength: 200,
      required: true,
      example: 'Town Campus',
    },
    address: { type: 'text', label: 'field.address', maxLength: 300 },
    active: { type: 'flag', label: 'field.active', default: true },
  },
});

/** The campus to assume when none is named: the oldest of those that the caller may work on. */
export async function defaultCampusId(work: Work): Promise<string> {
  return found(
    await work.db
      .selectFrom('campuses')
      .select('id')
      .where('active', '=', 1)
      .where(inScope(work, 'id'))
      .orderBy('id')
      .limit(1)
      .executeTakeFirst(),
  ).id;
}
