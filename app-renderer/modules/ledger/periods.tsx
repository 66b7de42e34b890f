import { Modal } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { History } from '#kit/record/history.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';

export function Periods({ query }: ScreenProps): ReactNode {
  const [opened, setOpened] = useState<ReportRow>();
  const actions = useSession().may('ledger.manage') && <NextSteps />;
  return (
    <>
      <ReportScreen name="periods" query={query} actions={actions} onOpen={setOpened} />
      {opened && (
        <Modal
          opened
          size="xl"
          title={`${t('record.period')} ${opened.period}`}
          onClose={() => setOpened(undefined)}
        >
          <History kind="period" id={String(opened.id)} />
        </Modal>
      )}
    </>
  );
}

function NextSteps(): ReactNode {
  const { formats, today } = useSession();
  const { data: calendar } = useQuery(api.ledger.calendar.queryOptions());
  if (!calendar) return null;
  const { firstOpen, lastClosed, nextYear } = calendar;
  return (
    <>
      {nextYear && (
        <ConfirmButton
          label={t('ledger.open-year')}
          question={t('ledger.open-year-about', {
            from: formats.day(nextYear.startsOn),
            to: formats.day(nextYear.endsOn),
          })}
          action={() => server.ledger.openYear.mutate({ startsOn: nextYear.startsOn })}
        />
      )}
      {lastClosed && (
        <ConfirmButton
          reason
          label={t('ledger.reopen-period', { period: lastClosed.code })}
          question={t('ledger.reopen-period-about', { period: lastClosed.code })}
          action={(reason) => server.ledger.reopenPeriod.mutate({ id: lastClosed.id, reason })}
        />
      )}
      {firstOpen && firstOpen.endsOn < today() && (
        <ConfirmButton
          primary
          label={t('ledger.close-period', { period: firstOpen.code })}
          question={t('ledger.close-period-about', { date: formats.day(firstOpen.endsOn) })}
          action={() => server.ledger.closePeriod.mutate({ id: firstOpen.id })}
        />
      )}
    </>
  );
}
