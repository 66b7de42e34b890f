import { t, type TextKey } from './texts/index.ts';

export type OutageId = Extract<TextKey, `outage.${string}`>;

/**
 * The server cannot work just now. It is no `Refusal`, because it says nothing about the request:
 * the same one will succeed later. Over HTTP it is a 503, which a till takes for being offline.
 */
export class Outage extends Error {
  override readonly name = 'Outage';
  readonly id: OutageId;

  constructor(id: OutageId, cause?: unknown) {
    super(t(id), { cause });
    this.id = id;
  }
}

export function isOutageId(id: TextKey): id is OutageId {
  return id.startsWith('outage.');
}
