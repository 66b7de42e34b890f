import { sql } from 'kysely';
import type { Module } from '../module.ts';
import { defineReport } from '../reports/report.ts';
import { action, byId, router } from '../rpc/procedures.ts';
import { migrations } from './migrations.ts';
import { publicationSchema, publishRelease, withdrawRelease } from './publish-release.ts';
import { releaseRoutes } from './routes.ts';
import { pieceSchema, purgeAbandonedUploads, storePiece } from './uploads.ts';

const releaseList = defineReport({
  name: 'releases',
  title: 'release.releases',
  description: 'release.about',
  permission: 'releases.publish',
  parameters: {},
  columns: {
    clientVersion: { type: 'text', label: 'release.version', width: 90 },
    targetSystem: {
      type: 'choice',
      label: 'release.system',
      labelPrefix: 'release.system.',
      width: 160,
    },
    fileName: { type: 'text', label: 'release.file', grow: 2 },
    publishedAt: { type: 'instant', label: 'action.published' },
    publishedBy: { type: 'text', label: 'release.published-by', grow: 1 },
    workstations: { type: 'integer', label: 'release.running', width: 130 },
  },
  order: ['-publishedAt', 'fileName'],
  empty: 'release.none',
  query: (work) =>
    work.db
      .selectFrom('releases')
      .select(['id', 'clientVersion', 'targetSystem', 'fileName', 'publishedAt', 'publishedBy'])
      .select(
        sql`(select count(*) from workstation_releases as w where w.client_version = releases.client_version and w.id not in (select id from revocations))`.as(
          'workstations',
        ),
      ),
});

export const releasesModule: Module = {
  name: 'releases',
  migrations,
  permissions: { 'releases.publish': [] },
  reports: [releaseList],
  routes: releaseRoutes,
  chores: [{ name: 'release-uploads', everySeconds: 3600, run: purgeAbandonedUploads }],
};

export const releasesRouter = router({
  upload: action('releases.publish', pieceSchema, ({ platform }, piece) =>
    storePiece(platform, piece),
  ),
  publish: action('releases.publish', publicationSchema, publishRelease),
  withdraw: action('releases.publish', byId, (caller, { id }) => withdrawRelease(caller, id)),
});
