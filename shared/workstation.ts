import type { Instant } from './dates.ts';

/** What the server certifies about a workstation when it enrols. */
export interface Workstation {
  id: string;
  /** Short, and part of every receipt number. */
  code: string;
  name: string;
  campusId: string;
  publicKey: string;
  enrolledAt: Instant;
}

export const WORKSTATION_HEADER = 'x-daftari-workstation';
export const REQUEST_KEY_HEADER = 'idempotency-key';

export const SERVER_PORT = 7420;
export const MAX_SERVER_ADDRESSES = 8;

/**
 * The origin that a person means by `server`, `server:7420` or a whole address. Plain HTTP is
 * kept for this machine alone: elsewhere the same port is reached with TLS.
 */
export function serverOrigin(typed: string): string | undefined {
  const bare = !typed.includes('://');
  const url = URL.parse(bare ? `https://${typed}` : typed);
  if (!url || !/^https?:$/.test(url.protocol) || url.username) return undefined;
  if (bare && !/:\d+\/?$/.test(typed)) url.port = String(SERVER_PORT);
  return isLoopback(url.hostname) ? url.origin : withTls(url.origin);
}

export function withTls(origin: string): string {
  const { protocol, hostname, port } = new URL(origin);
  return protocol === 'https:' ? origin : new URL(`https://${hostname}:${port || 80}`).origin;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|\[?::1\]?|(::ffff:)?127(\.\d{1,3}){3})$/.test(host);
}

/** The addresses in a text that parts them by commas, spaces or lines. */
export function addressesIn(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}
