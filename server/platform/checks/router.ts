import { assertEveryCampus } from '../access/scope.ts';
import { startJob } from '../jobs/jobs.ts';
import { action, nothing, router } from '../rpc/procedures.ts';
import { runChecks } from './run-checks.ts';

export const checksRouter = router({
  start: action('checks.run', nothing, (caller) => {
    assertEveryCampus(caller);
    return startJob(caller, runChecks, null);
  }),
});
