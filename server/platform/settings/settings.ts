import type { Permission } from '#shared/access.ts';
import { schemaOf, type Fields, type ValuesOf } from '#shared/fields.ts';
import { t, type TextKey } from '#shared/texts/index.ts';
import { resolvePicks } from '../lookups/resolve-picks.ts';
import type { Work } from '../work.ts';
import { readSetting, writeSetting } from './setting-rows.ts';

/** A group of settings, which gets its form, versioning and audit from the kit. */
export interface Settings<F extends Fields = Fields> {
  name: string;
  title: TextKey;
  permission: Permission;
  fields: F;
  defaults(work: Work): ValuesOf<F>;
  /** Throws a refusal for values that the fields alone would accept. */
  validate?(work: Work, values: ValuesOf<F>): void | Promise<void>;
}

export function defineSettings<const F extends Fields>(settings: Settings<F>): Settings<F> {
  return settings;
}

export async function loadSettings<F extends Fields>(
  work: Work,
  settings: Settings<F>,
): Promise<{ values: ValuesOf<F>; version: number }> {
  const saved = await readSetting<Partial<ValuesOf<F>>>(work.db, settings.name);
  return { values: { ...settings.defaults(work), ...saved?.value }, version: saved?.version ?? 0 };
}

export async function settingsOf<F extends Fields>(
  work: Work,
  settings: Settings<F>,
): Promise<ValuesOf<F>> {
  return (await loadSettings(work, settings)).values;
}

export async function saveSettings<F extends Fields>(
  work: Work,
  settings: Settings<F>,
  input: { values: unknown; version: number },
): Promise<void> {
  const values = await resolvePicks(
    work,
    settings.fields,
    schemaOf(settings.fields).parse(input.values),
  );
  await settings.validate?.(work, values);
  await writeSetting(
    work,
    { name: settings.name, label: t(settings.title), version: input.version },
    values,
  );
}
