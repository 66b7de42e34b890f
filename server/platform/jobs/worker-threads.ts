import { parentPort, Worker } from 'node:worker_threads';
import { isOutageId, Outage } from '#shared/outage.ts';
import { refuse } from '#shared/refusal.ts';
import { problemsOf, type Problem } from '#shared/rpc-errors.ts';
import type { Platform } from '../platform.ts';
import {
  executeTask,
  type Progress,
  type ProgressListener,
  type TaskRequest,
  type TaskRunner,
} from './task.ts';

const MAX_WORKERS = 4;
const MAX_IDLE_WORKERS = 2;
const TRIM_AFTER_MILLISECONDS = 300_000;
const PROGRESS_EVERY_MILLISECONDS = 100;

interface Assignment {
  request: TaskRequest;
  /** Shared memory, which a worker that never yields can still read. 1 means stop. */
  stop: Int32Array;
}

type Reply =
  | { progress: Progress }
  | { output: unknown }
  | { problem: Problem }
  | { failure: Error };

/** Runs each task on a thread of its own, which opens the same data folder. */
export function workerPool(entry: URL, dataFolder: string): TaskRunner {
  const all = new Set<Worker>();
  const idle: Worker[] = [];
  const waiting: (() => void)[] = [];
  let closed = false;
  // Starting a worker takes a second, and one desk asks for several reports at once.
  const trimming = setTimeout(() => {
    for (const worker of idle.splice(MAX_IDLE_WORKERS)) void worker.terminate();
  }, TRIM_AFTER_MILLISECONDS).unref();

  async function acquire(): Promise<Worker> {
    while (idle.length === 0 && all.size >= MAX_WORKERS)
      await new Promise<void>((wake) => waiting.push(wake));
    if (closed) {
      waiting.shift()?.();
      throw refuse('job.interrupted');
    }
    const rested = idle.pop();
    if (rested) return rested;
    const worker = new Worker(entry, { workerData: dataFolder });
    all.add(worker);
    // An error is followed by an exit. `assign` reports it to the task that was running.
    worker.on('error', () => all.delete(worker));
    worker.on('exit', () => {
      all.delete(worker);
      if (idle.includes(worker)) idle.splice(idle.indexOf(worker), 1);
      waiting.shift()?.();
    });
    return worker;
  }

  function release(worker: Worker): void {
    if (!all.has(worker)) return;
    idle.push(worker);
    trimming.refresh();
    waiting.shift()?.();
  }

  return {
    async run(request, onProgress) {
      const worker = await acquire();
      try {
        return await assign(worker, request, onProgress);
      } finally {
        release(worker);
      }
    },
    async close() {
      closed = true;
      await Promise.all([...all].map((worker) => worker.terminate()));
    },
  };
}

async function assign(
  worker: Worker,
  request: TaskRequest,
  onProgress?: ProgressListener,
): Promise<unknown> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const { promise, resolve, reject } = Promise.withResolvers<unknown>();
  const onExit = (): void => reject(refuse('job.interrupted'));
  function onReply(reply: Reply): void {
    if ('output' in reply) resolve(reply.output);
    else if ('failure' in reply) reject(reply.failure);
    else if ('problem' in reply) reject(errorOf(reply.problem));
    else if (onProgress?.(reply.progress) === false) Atomics.store(stop, 0, 1);
  }
  worker.on('message', onReply).on('error', reject).on('exit', onExit);
  worker.postMessage({ request, stop } satisfies Assignment);
  try {
    return await promise;
  } finally {
    worker.off('message', onReply).off('error', reject).off('exit', onExit);
  }
}

function errorOf({ id, values, field }: Problem): Error {
  return isOutageId(id) ? new Outage(id) : refuse(id, values, field);
}

/** The worker's side. */
export function serveTasks(platform: Platform): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on('message', ({ request, stop }: Assignment) => {
    let reportedAt = 0;
    function onProgress(progress: Progress): boolean {
      if (performance.now() - reportedAt > PROGRESS_EVERY_MILLISECONDS) {
        reportedAt = performance.now();
        reply({ progress });
      }
      return Atomics.load(stop, 0) === 0;
    }
    executeTask(platform, request, onProgress).then(
      (output) => reply({ output }),
      (error: unknown) => {
        const [problem] = problemsOf(error);
        reply(
          problem
            ? { problem }
            : { failure: error instanceof Error ? error : new Error(String(error)) },
        );
      },
    );
  });
}
