import { assertEveryCampus } from '../access/scope.ts';
import { countOpenAlerts, dismissAlert } from '../alerts/alert-list.ts';
import { byId, mutation, nothing, query, router } from '../rpc/procedures.ts';
import { healthOf } from './health.ts';
import { latestLogLines } from './log-files.ts';

const LOG_LINES_SHOWN = 200;

export const operationsRouter = router({
  health: query('operations.manage', nothing, healthOf),
  openAlerts: query('operations.manage', nothing, (work) => {
    assertEveryCampus(work);
    return countOpenAlerts(work.db);
  }),
  dismissAlert: mutation('operations.manage', byId, dismissAlert),
  log: query('operations.manage', nothing, (work) => {
    assertEveryCampus(work);
    return latestLogLines(work.platform.dataFolder, LOG_LINES_SHOWN);
  }),
});
