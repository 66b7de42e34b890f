import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { found } from '#shared/refusal.ts';
import { releaseNamed, RELEASES_PATH, type ReleaseSystem } from '#shared/release.ts';
import { t } from '#shared/texts/index.ts';
import type { Route } from '../http/route.ts';
import type { Platform } from '../platform.ts';
import type { RowOf } from '../records.ts';
import { releasesFolder } from './uploads.ts';

/** The files that electron-updater asks for. */
const FEEDS = new Map<string, ReleaseSystem>([
  ['latest.yml', 'windows'],
  ['latest-linux.yml', 'linux'],
]);

/** The newest first. Only those whose file this server has. */
async function offered(platform: Platform): Promise<RowOf<'releases'>[]> {
  const releases = await platform.database.reader.selectFrom('releases').selectAll().execute();
  return releases
    .filter(({ fileName, clientVersion }) => releaseNamed(fileName)?.version === clientVersion)
    .filter(({ fileName }) => existsSync(join(releasesFolder(platform), fileName)))
    .toSorted((a, b) => b.clientVersion.localeCompare(a.clientVersion, 'en', { numeric: true }));
}

/** Public, because a machine that has no client yet has nobody to sign in as. */
const file: Route = {
  method: 'GET',
  url: `${RELEASES_PATH}:name`,
  access: 'public',
  async answer({ platform }, request, reply) {
    const { name } = request.params as { name: string };
    const releases = await offered(platform);
    const system = FEEDS.get(name);
    const { fileName, clientVersion, size, sha512, signature, publishedAt } = found(
      releases.find((release) => release.targetSystem === system || release.fileName === name),
    );
    // JSON is YAML too.
    if (system)
      return reply.header('cache-control', 'no-store').send({
        version: clientVersion,
        files: [{ url: fileName, sha512, size, isAdminRightsRequired: true }],
        releaseDate: publishedAt,
        institutionKey: platform.signer.publicKey,
        signature,
      });
    return reply
      .type('application/octet-stream')
      .header('content-disposition', `attachment; filename="${fileName}"`)
      .send(createReadStream(join(releasesFolder(platform), fileName)));
  },
};

const page: Route = {
  method: 'GET',
  url: '/downloads',
  access: 'public',
  async answer({ platform }, _request, reply) {
    const releases = await offered(platform);
    // `offered` passes only names and versions of a fixed pattern, so nothing here needs escaping.
    const items = [...FEEDS.values()].flatMap((system) => {
      const release = releases.find(({ targetSystem }) => targetSystem === system);
      if (!release) return [];
      const { fileName, clientVersion, size } = release;
      const label = t('release.download', {
        version: clientVersion,
        system: t(`release.system.${system}`),
      });
      const megabytes = Math.ceil(size / 2 ** 20);
      return `<li><a href="${RELEASES_PATH}${fileName}">${label}</a> ${t('release.megabytes', { megabytes })}</li>`;
    });
    return reply
      .type('text/html; charset=utf-8')
      .header('content-security-policy', "default-src 'none'; style-src 'unsafe-inline'")
      .send(
        `<!doctype html><html lang="en"><title>${t('release.downloads')}</title>
<body style="font: 16px/1.8 system-ui, sans-serif; max-width: 36em; margin: 4em auto">
<main><h1>${t('release.downloads')}</h1><ul>${items.join('')}</ul>
<p>${t(items.length > 0 ? 'release.downloads-advice' : 'release.none-offered')}</p></main></body></html>`,
      );
  },
};

export const releaseRoutes = [file, page];
