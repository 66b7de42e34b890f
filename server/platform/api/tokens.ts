import { sql } from 'kysely';
import { z } from 'zod';
import type { Grants, Permission, SignedInUser } from '#shared/access.ts';
import type { Day } from '#shared/dates.ts';
import { formatsFor } from '#shared/formats.ts';
import { newId } from '#shared/ids.ts';
import { found, refuse } from '#shared/refusal.ts';
import { daySchema, textSchema } from '#shared/schemas.ts';
import { hashOf } from '#shared/signing.ts';
import { t } from '#shared/texts/index.ts';
import { findActiveUser, knownPermissions } from '../access/actors.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import { loadInstitution } from '../institution/load-institution.ts';
import type { Platform } from '../platform.ts';
import { getRecord } from '../records.ts';
import { defineReport } from '../reports/report.ts';
import type { Work } from '../work.ts';
import { newApiToken } from './token-format.ts';

export const tokenSchema = z.object({
  name: textSchema(60),
  permissions: z.array(z.string()).min(1),
  expiresOn: daySchema.nullish(),
});

/** Returns the token, which is not stored and cannot be shown again. */
export async function createToken(
  work: Work,
  { name, expiresOn = null, ...input }: z.output<typeof tokenSchema>,
): Promise<{ id: string; token: string }> {
  assertEveryCampus(work);
  const maker = found(await findActiveUser(work.platform, work.db, work.actor.userId ?? ''));
  const permissions = knownPermissions(work.platform, input.permissions, 'permissions');
  const beyond = permissions.find((permission) => !maker.grants[permission]);
  if (beyond)
    throw refuse('api.beyond-maker', { permission: t(`permission.${beyond}`) }, 'permissions');
  if (expiresOn && expiresOn < work.today) throw refuse('api.expiry-past', {}, 'expiresOn');
  // The audit trail tells tokens apart by name.
  const namesake = await work.db
    .selectFrom('apiTokens')
    .select('id')
    .where(sql`lower(name)`, '=', sql`lower(${name})`)
    .where('revokedAt', 'is', null)
    .executeTakeFirst();
  if (namesake) throw refuse('record.duplicate', { value: name }, 'name');

  const id = newId();
  const token = newApiToken();
  await work.db
    .insertInto('apiTokens')
    .values({
      id,
      name,
      expiresOn,
      userId: maker.id,
      tokenHash: hashOf(token),
      permissions: JSON.stringify(permissions),
      createdAt: work.now,
    })
    .execute();
  const after = { granted: permissions.map((each) => t(`permission.${each}`)), expiresOn };
  await audit(work, { kind: 'api-token', id, label: name, action: 'created', after });
  return { id, token };
}

export async function permissionsOfToken(
  work: Work,
  { id }: { id: string },
): Promise<Permission[]> {
  assertEveryCampus(work);
  return JSON.parse((await getRecord(work, 'apiTokens', id)).permissions) as Permission[];
}

export async function revokeToken(work: Work, { id }: { id: string }): Promise<void> {
  assertEveryCampus(work);
  const { name, revokedAt } = await getRecord(work, 'apiTokens', id);
  if (revokedAt) return;
  await work.db
    .updateTable('apiTokens')
    .set({ revokedAt: work.now })
    .where('id', '=', id)
    .execute();
  await audit(work, { kind: 'api-token', id, label: name, action: 'withdrawn' });
}

/** The token's maker under the token's name, with those of its permissions that she still has. */
export async function holderOfApiToken(
  platform: Platform,
  token: string,
): Promise<SignedInUser | undefined> {
  const { reader } = platform.database;
  const stored = await reader
    .selectFrom('apiTokens')
    .selectAll()
    .where('tokenHash', '=', hashOf(token))
    .where('revokedAt', 'is', null)
    .executeTakeFirst();
  if (!stored) return undefined;
  const today = formatsFor(await loadInstitution(reader)).dayOf(platform.clock());
  if (stored.expiresOn && stored.expiresOn < today) return undefined;
  const maker = await findActiveUser(platform, reader, stored.userId);
  if (!maker) return undefined;
  if (stored.lastUsedOn !== today) await noteUse(platform, stored.id, today);

  const grants: Grants = {};
  for (const permission of JSON.parse(stored.permissions) as Permission[])
    if (maker.grants[permission]) grants[permission] = maker.grants[permission];
  const name = t('api.actor', { name: stored.name, login: maker.login });
  return { id: maker.id, login: maker.login, name, roles: [], grants };
}

/** A monitor must still get its answer when the database cannot be written to. */
async function noteUse(platform: Platform, id: string, lastUsedOn: Day): Promise<void> {
  await platform.database
    .transaction((db) =>
      db.updateTable('apiTokens').set({ lastUsedOn }).where('id', '=', id).execute(),
    )
    .catch((error: unknown) => platform.log.warn({ err: error }, 'A token’s use was not noted'));
}

export const tokensReport = defineReport({
  name: 'api-tokens',
  title: 'api.tokens',
  description: 'api.tokens-about',
  permission: ['tokens.manage', 'audit.view'],
  parameters: {},
  columns: {
    name: { type: 'text', label: 'field.name', grow: 2 },
    status: { type: 'choice', label: 'field.status', labelPrefix: 'api-status.', width: 150 },
    maker: { type: 'text', label: 'field.made-by', grow: 1 },
    createdAt: { type: 'instant', label: 'action.created' },
    expiresOn: { type: 'day', label: 'api.expires' },
    lastUsedOn: { type: 'day', label: 'api.last-used' },
  },
  order: ['-createdAt', 'id'],
  empty: 'api.no-tokens',
  query(work) {
    assertEveryCampus(work);
    const status = sql`case
      when ${sql.ref('revokedAt')} is not null then 'revoked'
      when ${sql.ref('expiresOn')} < ${work.today} then 'expired'
      when users.active = 0 then 'orphaned'
      else 'working' end`;
    return work.db
      .selectFrom('apiTokens')
      .innerJoin('users', 'users.id', 'apiTokens.userId')
      .select([
        'apiTokens.id',
        'apiTokens.name',
        'users.name as maker',
        'apiTokens.createdAt',
        'expiresOn',
        'lastUsedOn',
        status.as('status'),
      ]);
  },
});
