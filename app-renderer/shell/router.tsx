import { Alert } from '@mantine/core';
import {
  createHashHistory,
  createRootRoute,
  createRoute,
  createRouter,
  Navigate,
  useLocation,
  useParams,
} from '@tanstack/react-router';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Failure, Waiting } from '#kit/page.tsx';
import type { Screen, ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';
import { Frame } from './frame.tsx';
import { deskOf, mayUse, screens } from './screens.ts';

async function contentOf(screen: Screen): Promise<ComponentType<ScreenProps>> {
  if ('load' in screen) return screen.load();
  if ('list' in screen) {
    const { ListScreen } = await import('#kit/list-screen.tsx');
    return () => <ListScreen list={screen.list} />;
  }
  if ('settings' in screen) {
    const { SettingsScreen } = await import('#kit/settings-screen.tsx');
    return () => <SettingsScreen name={screen.settings} />;
  }
  const { ReportScreen } = await import('#kit/reports/report-screen.tsx');
  return ({ query }) => <ReportScreen name={screen.report} query={query} />;
}

function componentOf(screen: Screen): () => ReactNode {
  const Content = lazy(async () => ({ default: await contentOf(screen) }));
  return function Routed() {
    const session = useSession();
    const { id = '' }: { id?: string } = useParams({ strict: false });
    const { searchStr } = useLocation();
    if (!mayUse(session, screen))
      return (
        <Alert m="md" color="yellow">
          {t(
            screen.needsWorkstation && !session.workstation
              ? 'shell.needs-workstation'
              : 'shell.not-yours',
          )}
        </Alert>
      );
    return (
      <Suspense fallback={<Waiting />}>
        <Content
          key={id + searchStr}
          id={id}
          query={Object.fromEntries(new URLSearchParams(searchStr))}
        />
      </Suspense>
    );
  };
}

function Desk(): ReactNode {
  return <Navigate to={deskOf(useSession())?.path ?? '/reports'} replace />;
}

const root = createRootRoute({ component: Frame });

export const router = createRouter({
  routeTree: root.addChildren([
    createRoute({ getParentRoute: () => root, path: '/', component: Desk }),
    ...screens.map((screen) =>
      createRoute({
        getParentRoute: () => root,
        path: screen.path,
        component: componentOf(screen),
      }),
    ),
  ]),
  history: createHashHistory(),
  // Parameters are text. The default reads them as JSON, and would turn the code 0012 into a number.
  parseSearch: (search) => Object.fromEntries(new URLSearchParams(search)),
  stringifySearch: (search) =>
    Object.keys(search).length > 0 ? `?${new URLSearchParams(search).toString()}` : '',
  defaultErrorComponent: ({ error }) => (
    <Failure error={error} onRetry={() => window.location.reload()} />
  ),
  defaultNotFoundComponent: () => (
    <Alert m="md" color="yellow">
      {t('shell.no-such-screen')}
    </Alert>
  ),
});
