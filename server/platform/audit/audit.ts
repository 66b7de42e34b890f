import { newId } from '#shared/ids.ts';
import { insertRows } from '../database/queries.ts';
import { isProtected } from '../secrets.ts';
import type { Work } from '../work.ts';

export interface Subject {
  /** Shown as the text `record.<kind>`. */
  kind: string;
  /** What a person calls this record: its number or name. */
  label: string;
}

export interface AuditEvent extends Subject {
  id: string;
  /** Shown as the text `action.<action>`. */
  action: string;
  before?: object;
  after?: object;
}

const SECRET = /password|secret|token/i;

/** Records changes in the transaction that makes them. */
export async function audit(work: Work, ...events: AuditEvent[]): Promise<void> {
  const { actor } = work;
  await insertRows(
    work.db,
    'auditEvents',
    events.map((event) => ({
      id: newId(),
      sealSeq: null,
      at: work.now,
      day: work.today,
      userId: actor.userId,
      userName: actor.name,
      place: actor.place.slice(0, 60),
      kind: event.kind,
      recordId: event.id,
      label: event.label.slice(0, 200).toWellFormed(),
      action: event.action,
      oldValues: written(event.before),
      newValues: written(event.after),
    })),
  );
}

function written(values: object | undefined): string | null {
  return values
    ? JSON.stringify(values, (key, value: unknown) =>
        typeof value === 'string' && (SECRET.test(key) || isProtected(value)) ? '••••' : value,
      )
    : null;
}
