import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { hashOf } from '#shared/signing.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { startJob } from '../jobs/jobs.ts';
import { getRecord } from '../records.ts';
import { action, byId, nothing, query, router } from '../rpc/procedures.ts';
import { read } from '../work.ts';
import { takeNativeBackup } from './native-backup.ts';
import { backupOverview } from './overview.ts';
import { savedPassphrase } from './settings.ts';
import { takeBackup } from './take-backup.ts';
import { trialRestore } from './trial-restore.ts';

const nativeSchema = z.object({ kind: z.enum(['full', 'differential', 'log']) });

export const backupsRouter = router({
  overview: query('backups.manage', nothing, backupOverview),
  take: action('backups.manage', nothing, async (caller) => {
    assertEveryCampus(caller);
    if (!(await savedPassphrase(caller.platform))) throw refuse('backups.no-passphrase');
    return startJob(caller, takeBackup, { kind: 'manual' });
  }),
  takeNative: action('backups.manage', nativeSchema, (caller, input) => {
    assertEveryCampus(caller);
    return startJob(caller, takeNativeBackup, input);
  }),
  tryRestore: action('backups.manage', byId, async (caller, { id }) => {
    assertEveryCampus(caller);
    const { status, setNumber } = await read(caller, (work) => getRecord(work, 'backups', id));
    if (status !== 'kept' || setNumber !== null) throw refuse('backups.cannot-try');
    return startJob(caller, trialRestore, { id });
  }),
  testPassphrase: action(
    'backups.manage',
    z.object({ passphrase: z.string().max(2000) }),
    async (caller, { passphrase }) => {
      assertEveryCampus(caller);
      const saved = await savedPassphrase(caller.platform);
      if (saved === null || hashOf(saved) !== hashOf(passphrase))
        throw refuse('backups.not-the-passphrase', {}, 'passphrase');
    },
  ),
});
