import { z } from 'zod';
import { found } from '#shared/refusal.ts';
import { idSchema, versionSchema } from '#shared/schemas.ts';
import { may, withPermission } from '../access/scope.ts';
import { registered } from '../module.ts';
import { mutation, query, router } from '../rpc/procedures.ts';
import type { Work } from '../work.ts';
import { listReport } from './list-report.ts';
import type { List } from './list.ts';
import { getItem, saveItem } from './save-item.ts';

const named = z.object({ list: z.string() });

function listNamed(work: Work, name: string): List {
  return found(registered(work.platform, 'lists').find((list) => list.name === name));
}

export const listsRouter = router({
  describe: query('signed-in', named, async (work, input) => {
    const list = listNamed(work, input.list);
    withPermission(work, listReport(list).permission);
    return {
      title: list.title,
      description: list.description,
      kind: list.kind,
      fields: list.fields,
      editable: may(work, list.permission),
    };
  }),
  get: query('signed-in', named.extend({ id: idSchema }), (work, input) => {
    const list = listNamed(work, input.list);
    return getItem(withPermission(work, listReport(list).permission), list, input.id);
  }),
  add: mutation('signed-in', named.extend({ values: z.unknown() }), (work, input) => {
    const list = listNamed(work, input.list);
    return saveItem(withPermission(work, list.permission), list, input);
  }),
  edit: mutation(
    'signed-in',
    named.extend({ id: idSchema, version: versionSchema, values: z.unknown() }),
    (work, input) => {
      const list = listNamed(work, input.list);
      return saveItem(withPermission(work, list.permission), list, input);
    },
  ),
});
