import { useQuery } from '@tanstack/react-query';
import { lazy, Suspense, type ReactNode } from 'react';
import { SESSION_QUERY } from '#kit/api.ts';
import { Loaded, Waiting } from '#kit/page.tsx';
import { Enrol } from './enrol.tsx';
import { loadSituation, type Situation } from './host.ts';
import { SignIn } from './sign-in.tsx';

const SignedIn = lazy(() => import('./signed-in.tsx'));
const FirstRun = lazy(() => import('./first-run.tsx'));

export function App(): ReactNode {
  const situation = useQuery({ queryKey: SESSION_QUERY, queryFn: loadSituation });
  return (
    <Suspense fallback={<Waiting />}>
      <Loaded query={situation}>{stageOf}</Loaded>
    </Suspense>
  );
}

function stageOf(situation: Situation): ReactNode {
  const { host, workstation, institution, user } = situation;
  if (host === 'station' && !workstation) return <Enrol />;
  if (!institution) return <FirstRun />;
  if (!user) return <SignIn situation={situation} />;
  return <SignedIn key={user.id} user={user} institution={institution} workstation={workstation} />;
}
