import { z } from 'zod';
import { found } from '#shared/refusal.ts';
import { may, withPermission } from '../access/scope.ts';
import { registered } from '../module.ts';
import { mutation, nothing, query, router } from '../rpc/procedures.ts';
import { loadSettings, saveSettings } from './settings.ts';

export const settingsRouter = router({
  list: query('signed-in', nothing, (work) =>
    Promise.all(
      registered(work.platform, 'settings')
        .filter((settings) => may(work, settings.permission))
        .map(async (settings) => ({
          name: settings.name,
          title: settings.title,
          fields: settings.fields,
          ...(await loadSettings(work, settings)),
        })),
    ),
  ),
  save: mutation(
    'signed-in',
    z.object({ name: z.string(), version: z.int(), values: z.unknown() }),
    (work, input) => {
      const settings = found(
        registered(work.platform, 'settings').find(({ name }) => name === input.name),
      );
      return saveSettings(withPermission(work, settings.permission), settings, input);
    },
  ),
});
