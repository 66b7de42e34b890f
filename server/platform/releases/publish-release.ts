import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { releaseNamed, releaseStatement, type ReleaseSystem } from '#shared/release.ts';
import { audit } from '../audit/audit.ts';
import { findRecord } from '../records.ts';
import { transact, type Caller } from '../work.ts';
import { releasesFolder, uploadFile } from './uploads.ts';

const MAGIC: Record<ReleaseSystem, string> = { windows: 'MZ', linux: '!<arch>\ndebian-binary' };

export const publicationSchema = z.object({
  uploadId: z.uuid(),
  fileName: z.string().max(255),
  size: z.int().nonnegative(),
});

/**
 * Signs an uploaded installer with the institution's key, and offers it. The same file may be
 * published again, which is how a second server, or a restored one, gets its copy.
 */
export async function publishRelease(
  caller: Caller,
  { uploadId, fileName, size }: z.output<typeof publicationSchema>,
): Promise<{ fileName: string; sha512: string }> {
  const { platform } = caller;
  const upload = await uploadFile(platform, uploadId);
  try {
    const named = releaseNamed(fileName);
    if (!named) throw refuse('release.bad-name', { name: fileName }, 'file');
    const sha512 = await digestOf(upload, size, named.system);
    await transact(caller, async (work) => {
      const earlier = await work.db
        .selectFrom('releases')
        .select('sha512')
        .where('fileName', '=', fileName)
        .executeTakeFirst();
      if (earlier && earlier.sha512 !== sha512) throw refuse('release.differs', named, 'file');
      if (earlier) return;
      const signature = platform.signer.sign(releaseStatement(fileName, sha512));
      const id = newId();
      await work.db
        .insertInto('releases')
        .values({
          id,
          fileName,
          size,
          sha512,
          signature,
          targetSystem: named.system,
          clientVersion: named.version,
          publishedAt: work.now,
          publishedBy: work.actor.name,
        })
        .execute();
      await audit(work, {
        kind: 'release',
        id,
        label: fileName,
        action: 'published',
        after: { sha512 },
      });
    });
    await rename(upload, join(releasesFolder(platform), fileName));
    return { fileName, sha512 };
  } finally {
    await rm(upload, { force: true });
  }
}

/** Workstations that have installed it keep it. */
export async function withdrawRelease(caller: Caller, id: string): Promise<void> {
  const fileName = await transact(caller, async (work) => {
    const release = await findRecord(work, 'releases', id);
    if (!release) return undefined;
    await work.db.deleteFrom('releases').where('id', '=', id).execute();
    await audit(work, {
      kind: 'release',
      id,
      label: release.fileName,
      action: 'release-withdrawn',
    });
    return release.fileName;
  });
  if (fileName && releaseNamed(fileName))
    await rm(join(releasesFolder(caller.platform), fileName), { force: true });
}

async function digestOf(path: string, size: number, system: ReleaseSystem): Promise<string> {
  if (!existsSync(path)) throw refuse('release.incomplete', {}, 'file');
  const file = await open(path, 'r+');
  try {
    if ((await file.stat()).size !== size) throw refuse('release.incomplete', {}, 'file');
    const { buffer } = await file.read(Buffer.alloc(32), 0, 32, 0);
    if (!buffer.toString('latin1').startsWith(MAGIC[system]))
      throw refuse('release.not-installer', {}, 'file');
    await file.sync();
    const hash = createHash('sha512');
    for await (const chunk of file.createReadStream({ start: 0, autoClose: false }))
      hash.update(chunk as Buffer);
    return hash.digest('base64');
  } finally {
    await file.close();
  }
}
