import { Button } from '@mantine/core';
import { IconCalendarMonth, IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ImportButton } from '#kit/list-screen.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import { hrefOf, type ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';

export function Journal({ query }: ScreenProps): ReactNode {
  const mayPost = useSession().may('ledger.post');
  const actions = (
    <>
      <Button
        component="a"
        href={hrefOf('/periods')}
        variant="default"
        leftSection={<IconCalendarMonth size={16} />}
      >
        {t('ledger.periods')}
      </Button>
      {mayPost && <ImportButton kind="journals" />}
      {mayPost && (
        <Button component="a" href={hrefOf('/new-journal')} leftSection={<IconPlus size={16} />}>
          {t('ledger.new-journal')}
        </Button>
      )}
    </>
  );
  return <ReportScreen name="journal" query={query} actions={actions} />;
}
