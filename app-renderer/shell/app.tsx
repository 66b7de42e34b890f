import { useQuery } from '@tanstack/react-query';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { SESSION_QUERY } from '#kit/api.ts';
import { Loaded, Waiting } from '#kit/page.tsx';
import { RecoveryCodesDialog } from '../modules/security/recovery-codes-dialog.tsx';
import { Enrol } from './enrol.tsx';
import { loadSituation, type Situation } from './host.ts';
import { SignIn } from './sign-in.tsx';

const SignedIn = lazy(() => import('./signed-in.tsx'));
const FirstRun = lazy(() => import('./first-run.tsx'));

export function App(): ReactNode {
  const situation = useQuery({ queryKey: SESSION_QUERY, queryFn: loadSituation });
  const [recoveryCodes, setRecoveryCodes] = useState<string[]>();
  return (
    <Suspense fallback={<Waiting />}>
      <Loaded query={situation}>{(known) => stageOf(known, setRecoveryCodes)}</Loaded>
      {recoveryCodes && situation.data?.user && (
        <RecoveryCodesDialog codes={recoveryCodes} onClose={() => setRecoveryCodes(undefined)} />
      )}
    </Suspense>
  );
}

function stageOf(situation: Situation, onSignedIn: (recoveryCodes?: string[]) => void): ReactNode {
  const { host, workstation, institution, user, locked } = situation;
  if (host === 'station' && !workstation) return <Enrol />;
  if (!institution) return <FirstRun />;
  if (!user) return <SignIn situation={situation} onSignedIn={onSignedIn} />;
  return (
    <SignedIn
      key={user.id}
      {...{ user, institution, workstation, locked }}
      onUnlocked={onSignedIn}
    />
  );
}
