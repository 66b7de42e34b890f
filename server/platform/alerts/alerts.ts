import type { Instant } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { t, type TextKey, type TextValues } from '#shared/texts/index.ts';
import { column, optional, type Migration } from '../database/schema.ts';
import { hooksFor } from '../module.ts';
import type { Work } from '../work.ts';

/** Something that an administrator should know of. */
export interface Alert {
  /** While an alert is open, another on its topic only updates it: `backup`, `locked:<user id>`. */
  topic: string;
  text: TextKey;
  values?: TextValues;
}

declare module '../module.ts' {
  interface Hooks {
    /** Hears of each new alert, in the transaction that raises it. */
    alertRaised(work: Work, alert: Alert): Promise<void>;
  }
}

declare module '../database/tables.ts' {
  interface Tables {
    alerts: {
      id: string;
      /** Null once it is closed. */
      openTopic: string | null;
      textKey: TextKey;
      textValues: string;
      /** The sentence itself, for searching and exporting. */
      message: string | null;
      times: number;
      raisedAt: Instant;
      lastRaisedAt: Instant;
      closedAt: Instant | null;
      closedBy: string | null;
    };
  }
}

export const alertsMigration: Migration = {
  name: 'platform-alerts',
  up: (schema) =>
    schema.createTable(
      'alerts',
      {
        id: column.id,
        openTopic: optional(column.key(120)),
        textKey: column.key(100),
        textValues: column.longText,
        times: column.integer,
        raisedAt: column.instant,
        lastRaisedAt: column.instant,
        closedAt: optional(column.instant),
        closedBy: optional(column.text(200)),
      },
      { unique: [['openTopic']], indexes: [['raisedAt']] },
    ),
};

export const alertMessagesMigration: Migration = {
  name: 'operations-alert-messages',
  up: (schema) => schema.addOptionalColumn('alerts', 'message', column.longText),
};

export async function raiseAlert(work: Work, alert: Alert): Promise<void> {
  const latest = {
    textKey: alert.text,
    textValues: JSON.stringify(alert.values ?? {}),
    message: t(alert.text, alert.values),
    lastRaisedAt: work.now,
  };
  const { numUpdatedRows } = await work.db
    .updateTable('alerts')
    .set((old) => ({ ...latest, times: old('times', '+', 1) }))
    .where('openTopic', '=', alert.topic)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows > 0n) return;

  await work.db
    .insertInto('alerts')
    .values({ ...latest, id: newId(), openTopic: alert.topic, times: 1, raisedAt: work.now })
    .execute();
  for (const hear of hooksFor(work.platform, 'alertRaised')) await hear(work, alert);
}

/** For when the cause is gone, or someone has seen to it. */
export async function closeAlert(work: Work, topic: string): Promise<void> {
  await work.db
    .updateTable('alerts')
    .set({ openTopic: null, closedAt: work.now, closedBy: work.actor.name })
    .where('openTopic', '=', topic)
    .execute();
}
