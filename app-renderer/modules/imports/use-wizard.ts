import { useRef, useState, type ReactNode } from 'react';
import { refreshAll, server, type Inputs, type Outputs } from '#kit/api.ts';
import { blankValues, type FieldValues } from '#kit/declared-field.tsx';
import { readUpload } from '#kit/files.tsx';
import { useJob } from '#kit/job.tsx';

export type Kind = Outputs['imports']['describe'];
export type Review = NonNullable<Outputs['imports']['review']['output']>;
export type Answers = NonNullable<Inputs['imports']['review']['answers']>;

/** Typing in a field changes it several times, and each check of a large file is long. */
const PAUSE_MILLISECONDS = 300;

export interface Request {
  kind: string;
  uploadId: string;
  answers: Answers;
  options: FieldValues;
}

interface State {
  fileName?: string;
  request?: Request;
  /** While `busy` or after an error, this is of an earlier request. */
  review?: Review;
  busy?: 'reading' | 'loading';
  error?: unknown;
  loaded?: boolean;
}

export interface WizardState extends State {
  progress: ReactNode;
  options: FieldValues;
  choose(file: File): void;
  /** Checks the file again with these changes. */
  revise(changes: Partial<Pick<Request, 'answers' | 'options'>>): void;
  load(): void;
}

export function useWizard(name: string, kind: Kind): WizardState {
  const job = useJob();
  const [state, setState] = useState<State>({});
  const latest = useRef({ turn: 0, running: Promise.resolve() });
  const { request } = state;
  const options = request?.options ?? { ...blankValues(kind.options), ...kind.defaults };

  /** Steps run one at a time. One that a later step has overtaken is skipped, or its result dropped. */
  function step(start: State, run: () => Promise<State>, pauseMilliseconds = 0): void {
    const turn = (latest.current.turn += 1);
    const isLatest = (): boolean => turn === latest.current.turn;
    const paused = new Promise((resolve) => setTimeout(resolve, pauseMilliseconds));
    setState((current) => ({ ...current, error: undefined, ...start }));
    latest.current.running = Promise.all([latest.current.running, paused]).then(async () => {
      if (!isLatest()) return;
      const result = await run().catch((error: unknown) => ({ error }));
      if (isLatest()) setState((current) => ({ ...current, busy: undefined, ...result }));
    });
  }

  const check = async (next: Request): Promise<State> => ({
    review: await job.follow(server.imports.review.mutate(next)),
  });

  return {
    ...state,
    options,
    progress: job.progress,
    choose(chosen) {
      const afresh = { request: undefined, review: undefined, loaded: false };
      step({ ...afresh, fileName: chosen.name, busy: 'reading' }, async () => {
        const file = await readUpload(chosen, kind.limits.megabytes);
        const { uploadId } = await server.imports.upload.mutate({ kind: name, file });
        const first = { kind: name, uploadId, answers: {}, options };
        return { request: first, ...(await check(first).catch((error: unknown) => ({ error }))) };
      });
    },
    revise(changes) {
      if (!request) return;
      const next = { ...request, ...changes };
      step({ request: next, busy: 'reading' }, () => check(next), PAUSE_MILLISECONDS);
    },
    load() {
      if (!request) return;
      step({ busy: 'loading' }, async () => {
        const review = await job.follow(server.imports.load.mutate(request));
        refreshAll();
        return { review, loaded: review.accepted };
      });
    },
  };
}
