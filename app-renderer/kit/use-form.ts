import { useRef, useState, type SyntheticEvent } from 'react';
import { flushSync } from 'react-dom';
import { refuse } from '#shared/refusal.ts';
import type { Problem } from '#shared/rpc-errors.ts';
import { t } from '#shared/texts/index.ts';
import { problemsIn, refreshAll } from './api.ts';

/** The props that every input of the kit takes. */
export interface Bound<Value> {
  value: Value;
  onChange(value: Value): void;
  error?: string;
}

/** What the form's frame needs. */
export interface FormState {
  pending: boolean;
  /** The refusals that no field has shown. */
  unplaced(): string[];
  submit(event: SyntheticEvent<HTMLFormElement>): void;
}

export interface Form<Values> extends FormState {
  values: Values;
  set(changes: Partial<Values>): void;
  reset(values?: Values): void;
  /** Binds an input. It shows a refusal at that field, or at a path that ends in it: `person.name`. */
  field<Key extends keyof Values & string>(key: Key): Bound<Values[Key]>;
  /** The refusal at an exact path, such as `lines.2.amount`. */
  errorAt(path: string): string | undefined;
}

/** A value that the procedure needs and that the form may still lack. */
export function required<Value>(value: Value | null | undefined, field: string): Value {
  if (value === null || value === undefined) throw refuse('input.required', {}, field);
  return value;
}

/** A form that keeps what was typed when it is refused, and reloads the screen when it is not. */
export function useForm<Values extends object, Result>(options: {
  initial: Values;
  submit(values: Values): Promise<Result>;
  onDone?(result: Result): void;
}): Form<Values> {
  const [values, setValues] = useState(options.initial);
  const [problems, setProblems] = useState<Problem[]>([]);
  const [pending, setPending] = useState(false);
  const busy = useRef(false);
  const placed = new Set<Problem>();

  const isAt =
    (key: string) =>
    (problem: Problem): boolean =>
      problem.field === key ||
      (problem.field?.endsWith(`.${key}`) === true && !/\.\d+\./.test(problem.field));
  function show(problem: Problem | undefined): string | undefined {
    if (problem) placed.add(problem);
    return problem && t(problem.id, problem.values);
  }

  function set(changes: Partial<Values>): void {
    setValues((current) => ({ ...current, ...changes }));
    setProblems((current) =>
      current.filter((problem) => !Object.keys(changes).some((key) => isAt(key)(problem))),
    );
  }

  async function send(element: HTMLFormElement): Promise<void> {
    busy.current = true;
    setPending(true);
    try {
      const result = await options.submit(values);
      setProblems([]);
      refreshAll();
      options.onDone?.(result);
    } catch (error) {
      flushSync(() => setProblems(problemsIn(error)));
      element.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    } finally {
      busy.current = false;
      setPending(false);
    }
  }

  return {
    values,
    pending,
    set,
    reset(next = options.initial) {
      setValues(next);
      setProblems([]);
    },
    field: (key) => ({
      value: values[key],
      onChange: (value) => set({ [key]: value } as object),
      error: show(problems.find(isAt(key))),
    }),
    errorAt: (path) => show(problems.find((problem) => problem.field === path)),
    unplaced: () =>
      problems
        .filter((problem) => !placed.has(problem))
        .map(({ id, values: details }) => t(id, details)),
    submit(event) {
      event.preventDefault();
      // A dialog's form sits inside the page's form in React's tree.
      event.stopPropagation();
      const unreadable = event.currentTarget.querySelector<HTMLInputElement>('[data-unreadable]');
      if (unreadable) {
        unreadable.blur();
        unreadable.focus();
      } else if (!busy.current) {
        void send(event.currentTarget);
      }
    },
  };
}
