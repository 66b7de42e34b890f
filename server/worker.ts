import { workerData } from 'node:worker_threads';
import { serveTasks } from '#platform/jobs/worker-threads.ts';
import { openInstitution } from './open-server.ts';

serveTasks(await openInstitution(String(workerData)));
