import { t, type TextKey, type TextValues } from './texts/index.ts';

/** A request that the rules turn down. Its id is stable, and is the key of its sentence. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly id: TextKey;
  readonly values: TextValues;
  /** The input that has to change, as a dotted path, so that a form can point at it. */
  readonly field: string | undefined;

  constructor(id: TextKey, values: TextValues, field: string | undefined) {
    super(t(id, values));
    this.id = id;
    this.values = values;
    this.field = field;
  }
}

export function refuse(id: TextKey, values: TextValues = {}, field?: string): Refusal {
  return new Refusal(id, values, field);
}

/** The record, or the refusal that it does not exist. */
export function found<Row>(row: Row | undefined, field?: string): Row {
  if (row === undefined) throw refuse('record.missing', {}, field);
  return row;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
