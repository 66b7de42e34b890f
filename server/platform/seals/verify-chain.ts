import { isSignedBy } from '#shared/signing.ts';
import { t } from '#shared/texts/index.ts';
import type { Check } from '../checks/check.ts';
import { snakeCase } from '../database/compilers.ts';
import type { Tables } from '../database/tables.ts';
import { registered } from '../module.ts';
import type { Work } from '../work.ts';
import { holdsAnchor, readAnchor } from './anchors.ts';
import { digestOf, hashOfSeal, tableOf, type Chain, type Member } from './chain.ts';

const SEALS_PER_PAGE = 50;

export const chainsAreWhole: Check = {
  name: 'chains',
  title: 'check.chains',
  async *faults(work) {
    for (const chain of registered(work.platform, 'chains')) yield* chainFaults(work, chain);
  },
};

async function* chainFaults(work: Work, chain: Chain): AsyncGenerator<string> {
  const anchor = readAnchor(work.platform, chain);
  let previous = { seq: 0, hash: '' };
  let anchored = !anchor || anchor.seq === 0;

  for await (const seal of sealsOf(work, chain)) {
    const hash = hashOfSeal(seal);
    const where = { chain: chain.name, seq: seal.seq };
    if (seal.seq !== previous.seq + 1 || seal.previousHash !== previous.hash)
      yield t('fault.seal-missing', where);
    if (isSignedBy(work.platform.signer.publicKey, `seal:${hash}`, seal.signature)) {
      const members = JSON.parse(seal.members) as Member[];
      yield* memberFaults(work, chain, seal, members);
    } else {
      yield t('fault.seal-forged', where);
    }
    anchored ||= anchor?.seq === seal.seq && anchor.hash === hash;
    previous = { seq: seal.seq, hash };
  }

  // Another process may have sealed, and moved the anchor, since this snapshot began.
  if (!anchored && !(await holdsAnchor(work.platform.database.reader, chain, anchor))) {
    yield t('fault.chain-cut', { chain: chain.name, seq: anchor?.seq ?? 0 });
  }
  const strays = await work.db
    .selectFrom(tableOf(chain))
    .select('id')
    .where((eb) => eb.or([eb('sealSeq', '>', previous.seq), eb('sealSeq', '<', 1)]))
    .limit(100)
    .execute();
  yield* strayFaults(
    work,
    chain,
    strays.map((row) => row.id),
  );
}

async function* sealsOf(work: Work, chain: Chain): AsyncGenerator<Tables['seals']> {
  for (let after = 0; ;) {
    const page = await work.db
      .selectFrom('seals')
      .selectAll()
      .where('chain', '=', chain.name)
      .where('seq', '>', after)
      .orderBy('seq')
      .limit(SEALS_PER_PAGE)
      .execute();
    yield* page;
    const last = page.at(-1);
    if (!last) return;
    after = last.seq;
  }
}

async function* memberFaults(
  work: Work,
  chain: Chain,
  seal: Tables['seals'],
  members: Member[],
): AsyncGenerator<string> {
  const contents = await chain.contents(
    work.db,
    members.map(([id]) => id),
    seal.format,
  );
  const digests = new Map(contents.map((content) => [content.id, digestOf(content)]));
  for (const [id, digest, label] of members) {
    const now = digests.get(id);
    if (now !== digest)
      yield t(now ? 'fault.row-altered' : 'fault.row-removed', {
        label,
        table: snakeCase(chain.table),
        id,
      });
  }
  const claiming = await work.db
    .selectFrom(tableOf(chain))
    .select('id')
    .where('sealSeq', '=', seal.seq)
    .execute();
  yield* strayFaults(
    work,
    chain,
    claiming
      .map((row) => row.id)
      .filter((id) => !digests.has(id))
      .slice(0, 100),
  );
}

async function* strayFaults(work: Work, chain: Chain, ids: string[]): AsyncGenerator<string> {
  if (ids.length === 0) return;
  for (const { id, label } of await chain.contents(work.db, ids, chain.format)) {
    yield t('fault.row-inserted', { label, table: snakeCase(chain.table), id });
  }
}
