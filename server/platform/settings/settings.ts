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

/** For the settings' form: a secret is null, and `secretsSet` names those that have a value. */
export async function loadSettings<F extends Fields>(
  work: Work,
  settings: Settings<F>,
): Promise<{ values: ValuesOf<F>; version: number; secretsSet: string[] }> {
  const { values, version } = await storedSettings(work, settings);
  return {
    version,
    values: withSecrets(settings, values, () => null),
    secretsSet: Object.keys(settings.fields).filter(
      (key) => settings.fields[key]?.secret && values[key],
    ),
  };
}

export async function settingsOf<F extends Fields>(
  work: Work,
  settings: Settings<F>,
): Promise<ValuesOf<F>> {
  const { values } = await storedSettings(work, settings);
  return withSecrets(settings, values, (stored) => stored && work.platform.secrets.reveal(stored));
}

/** A secret that is left blank keeps its value. */
export async function saveSettings<F extends Fields>(
  work: Work,
  settings: Settings<F>,
  input: { values: unknown; version: number },
): Promise<void> {
  const typed = await resolvePicks(
    work,
    settings.fields,
    schemaOf(settings.fields).parse(input.values),
  );
  const { secrets } = work.platform;
  const stored: Record<string, unknown> = (await storedSettings(work, settings)).values;
  const values = withSecrets(settings, typed, (secret, key) =>
    secret ? secrets.protect(secret) : textOrNull(stored[key]),
  );
  await settings.validate?.(
    work,
    withSecrets(settings, values, (secret) => secret && secrets.reveal(secret)),
  );
  await writeSetting(
    work,
    { name: settings.name, label: t(settings.title), version: input.version },
    values,
  );
}

async function storedSettings<F extends Fields>(
  work: Work,
  settings: Settings<F>,
): Promise<{ values: ValuesOf<F>; version: number }> {
  const saved = await readSetting<Partial<ValuesOf<F>>>(work.db, settings.name);
  return { values: { ...settings.defaults(work), ...saved?.value }, version: saved?.version ?? 0 };
}

function withSecrets<F extends Fields>(
  { fields }: Settings<F>,
  values: ValuesOf<F>,
  change: (secret: string | null, key: string) => string | null,
): ValuesOf<F> {
  const changed = Object.keys(fields)
    .filter((key) => fields[key]?.secret)
    .map((key) => [key, change(textOrNull(values[key]), key)]);
  return { ...values, ...Object.fromEntries(changed) };
}

function textOrNull(value: unknown): string | null {
  return typeof value === 'string' ? value : null;
}
