import { RouterProvider } from '@tanstack/react-router';
import { useMemo, type ReactNode } from 'react';
import { SessionContext, type Session } from '#kit/session.ts';
import { scopeOf } from '#shared/access.ts';
import { formatsFor } from '#shared/formats.ts';
import { adoptLabels } from '#shared/texts/index.ts';
import { IdleLock, type LockProps } from './idle-lock.tsx';
import { panels } from './screens.ts';
import { router } from './router.tsx';

export default function SignedIn({
  user,
  institution,
  workstation,
  ...lock
}: Pick<Session, 'user' | 'institution' | 'workstation'> & LockProps): ReactNode {
  const session = useMemo((): Session => {
    adoptLabels(institution);
    const formats = formatsFor(institution);
    return {
      user,
      institution,
      workstation,
      formats,
      panels,
      today: () => formats.dayOf(new Date()),
      may: (need) => scopeOf(user.grants, need) !== undefined,
    };
  }, [user, institution, workstation]);
  return (
    <SessionContext value={session}>
      <IdleLock {...lock}>
        <RouterProvider router={router} />
      </IdleLock>
    </SessionContext>
  );
}
