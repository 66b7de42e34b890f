import { createContext, use } from 'react';
import type { Permission, SignedInUser } from '#shared/access.ts';
import type { Day } from '#shared/dates.ts';
import type { Formats } from '#shared/formats.ts';
import type { Institution } from '#shared/institution.ts';
import type { RecordPanel } from './screen.ts';

export interface Session {
  user: SignedInUser;
  institution: Institution;
  formats: Formats;
  /** Null in a browser that talks to the server directly, which has no till and no devices. */
  workstation: { code: string; name: string } | null;
  panels: readonly RecordPanel[];
  today(): Day;
  /** Whether the user has any one of the permissions, on any campus. */
  may(need: Permission | readonly Permission[]): boolean;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This screen needs a signed-in user');
  return session;
}

export function useFormats(): Formats {
  return useSession().formats;
}
