import type { FileContent } from '#shared/schemas.ts';
import type { Message } from './queue-messages.ts';

export type Handover =
  | { outcome: 'accepted'; gatewayId: string | null }
  /** This message will never go; may go later; or no message can go until something is put right. */
  | { outcome: 'rejected' | 'deferred' | 'channel-down'; problem: string };

/** A mail server or an SMS gateway. A failure is an outcome, and is not thrown. */
export interface Carrier {
  send(
    message: Pick<Message, 'id' | 'address' | 'name' | 'subject' | 'body'>,
    attachment?: FileContent,
  ): Promise<Handover>;
  close(): void;
}

export const CARRIER_TIMEOUT_MILLISECONDS = 20_000;
