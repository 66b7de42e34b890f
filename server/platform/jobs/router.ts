import { action, byId, mutation, query, router } from '../rpc/procedures.ts';
import { jobDetails } from './job-list.ts';
import { cancelAnyJob, cancelJob, jobState, retryJob } from './jobs.ts';

export const jobsRouter = router({
  get: query('signed-in', byId, jobState),
  cancel: action('signed-in', byId, cancelJob),
  details: query('operations.manage', byId, jobDetails),
  stop: action('operations.manage', byId, cancelAnyJob),
  retry: mutation('operations.manage', byId, retryJob),
});
