import { action, byId, query, router } from '../rpc/procedures.ts';
import { cancelJob, jobState } from './jobs.ts';

export const jobsRouter = router({
  get: query('signed-in', byId, jobState),
  cancel: action('signed-in', byId, cancelJob),
});
