import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { Outage } from '#shared/outage.ts';
import { writeDurably } from '../data-folder.ts';
import { propertyOf } from '../database/connector.ts';
import type { Db } from '../database/tables.ts';
import type { Platform } from '../platform.ts';
import { hashOfSeal, type Chain } from './chain.ts';

// A chain cut short is still a valid chain. Its head is therefore also kept outside the database.
const anchorSchema = z.object({ seq: z.int(), hash: z.string() });
export type Anchor = z.infer<typeof anchorSchema>;

function fileOf(platform: Platform, chain: Chain): string {
  return join(platform.dataFolder, `${chain.name}.head`);
}

export function readAnchor(platform: Platform, chain: Chain): Anchor | undefined {
  const file = fileOf(platform, chain);
  return existsSync(file) ? anchorSchema.parse(JSON.parse(readFileSync(file, 'utf8'))) : undefined;
}

export function writeAnchor(platform: Platform, chain: Chain, anchor: Anchor): void {
  try {
    writeDurably(fileOf(platform, chain), JSON.stringify(anchor));
  } catch (error) {
    const full = /^E(NOSPC|DQUOT|FBIG)$/.test(String(propertyOf(error, 'code')));
    throw full ? new Outage('outage.full', error) : error;
  }
}

export async function holdsAnchor(
  db: Db,
  chain: Chain,
  anchor: Anchor | undefined,
): Promise<boolean> {
  if (!anchor || anchor.seq === 0) return true;
  const seal = await db
    .selectFrom('seals')
    .selectAll()
    .where('chain', '=', chain.name)
    .where('seq', '=', anchor.seq)
    .executeTakeFirst();
  return seal !== undefined && hashOfSeal(seal) === anchor.hash;
}

export async function headOf(db: Db, chain: Chain): Promise<Anchor> {
  const last = await db
    .selectFrom('seals')
    .selectAll()
    .where('chain', '=', chain.name)
    .orderBy('seq', 'desc')
    .limit(1)
    .executeTakeFirst();
  return last ? { seq: last.seq, hash: hashOfSeal(last) } : { seq: 0, hash: '' };
}
