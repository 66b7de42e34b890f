import { z } from 'zod';
import type { Module } from '../module.ts';
import { mutation, query, router } from '../rpc/procedures.ts';
import { asFields, customFieldsOf } from './custom-fields.ts';
import { customFieldList } from './field-list.ts';
import { renameLabel, renamingSchema } from './rename-label.ts';
import { migrations } from './tables.ts';

export const customisingModule: Module = {
  name: 'customising',
  migrations,
  permissions: {},
  lists: [customFieldList],
};

export const customisingRouters = {
  customising: router({
    fields: query(
      'signed-in',
      z.object({ owners: z.array(z.string()).max(10) }),
      async (work, { owners }) => asFields(await customFieldsOf(work, owners)),
    ),
    renameLabel: mutation('settings.manage', renamingSchema, renameLabel),
  }),
};
