import type { SignedInUser } from '#shared/access.ts';
import type { Workstation } from '#shared/workstation.ts';
import type { Platform } from '../platform.ts';

/** What is known about a request before its procedure runs. */
export interface Context {
  platform: Platform;
  token: string | undefined;
  user: SignedInUser | undefined;
  workstation: Workstation | undefined;
  /** The workstation's code, or the caller's address. */
  place: string;
  /** The caller's name for this attempt. A repeat with the same key gets the first answer. */
  requestKey: string | undefined;
  setSessionCookie(token: string | null): void;
}
