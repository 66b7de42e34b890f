import type { Api, Office } from '#server/testing/office.ts';
import type { FieldValue } from '#shared/fields.ts';
import { found } from '#shared/refusal.ts';
import { dispatch } from '../dispatch.ts';
import {
  GATEWAY_KEY,
  MAIL_LOGIN,
  startAfricasTalking,
  startMailServer,
  type AfricasTalking,
  type MailServer,
} from './carriers.ts';

export interface PostRoom {
  mail: MailServer;
  sms: AfricasTalking;
  /** Changes some values of a group of settings, as its form would. */
  configure(name: string, changes: Record<string, FieldValue>): Promise<void>;
  /** One round of both channels, this many seconds after the office's time. */
  send(secondsLater?: number): Promise<void>;
  /** Lines such as `+254712000001 failed: why`, sorted. */
  outbox(by?: Api): Promise<string[]>;
}

/** Connects an office to a mail server and to Africa's Talking, both on loopback. */
export async function openPostRoom({ api, platform }: Office): Promise<PostRoom> {
  const room: PostRoom = {
    mail: await startMailServer(),
    sms: await startAfricasTalking(),
    async configure(name, changes) {
      const { version, values } = found(
        (await api.settings.list()).find((group) => group.name === name),
      );
      await api.settings.save({ name, version, values: { ...values, ...changes } });
    },
    async send(secondsLater = 0) {
      const later = {
        ...platform,
        clock: () => new Date(platform.clock().getTime() + secondsLater * 1000),
      };
      await Promise.all([dispatch(later, 'email'), dispatch(later, 'sms')]);
    },
    outbox: async (by = api) =>
      (await by.reports.rows({ name: 'outbox' }))
        .map(
          ({ address, status, problem }) => `${address} ${status}${problem ? `: ${problem}` : ''}`,
        )
        .toSorted(),
  };
  await room.configure('email', {
    host: '127.0.0.1',
    port: room.mail.port,
    security: 'none',
    sender: 'accounts@college.example',
    ...MAIL_LOGIN,
  });
  await room.configure('sms', {
    gateway: 'africas-talking',
    user: 'college',
    secret: GATEWAY_KEY,
    sender: 'COLLEGE',
    url: room.sms.url,
  });
  return room;
}
