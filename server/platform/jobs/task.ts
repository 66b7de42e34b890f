import type { Scope } from '#shared/access.ts';
import { found, refuse } from '#shared/refusal.ts';
import { registered } from '../module.ts';
import type { Platform } from '../platform.ts';
import type { Actor, Caller } from '../work.ts';

export interface Progress {
  done: number;
  total: number;
}

export interface TaskCaller extends Caller {
  /** Set when the task runs as a job. */
  jobId?: string;
  /** Tells the screen how far the work is, and throws if its user has cancelled. */
  progress(done: number, total: number): Promise<void>;
}

/** Work that is too long for the main thread. Its input and output are plain data. */
export interface Task<Input = never, Output = unknown> {
  /** As a job, it is shown as the text `task.<name>`. */
  name: string;
  /** A second run, after or beside a first, does no harm. Such a job outlives its process. */
  repeatable?: boolean;
  /** A failure raises an alert even when a user started the job. */
  alerts?: boolean;
  run(caller: TaskCaller, input: Input): Promise<Output>;
}

export interface TaskRequest {
  task: string;
  input: unknown;
  actor: Actor;
  scope: Scope;
  jobId?: string;
}

/** Returns false to stop the task. */
export type ProgressListener = (progress: Progress) => boolean;

export interface TaskRunner {
  run(request: TaskRequest, onProgress?: ProgressListener): Promise<unknown>;
  close(): Promise<void>;
}

/** Runs a registered task, off the main thread where the server has workers, and waits for it. */
export function runTask<Input, Output>(
  { platform, actor, scope }: Caller,
  task: Task<Input, Output>,
  input: Input,
  onProgress?: ProgressListener,
): Promise<Output> {
  return platform.tasks.run(
    { task: task.name, input, actor, scope },
    onProgress,
  ) as Promise<Output>;
}

export function executeTask(
  platform: Platform,
  request: TaskRequest,
  onProgress?: ProgressListener,
): Promise<unknown> {
  const task = found(registered(platform, 'tasks').find(({ name }) => name === request.task));
  async function progress(done: number, total: number): Promise<void> {
    if (onProgress?.({ done, total }) === false) throw refuse('job.cancelled');
  }
  return task.run(
    { platform, actor: request.actor, scope: request.scope, jobId: request.jobId, progress },
    request.input as never,
  );
}
