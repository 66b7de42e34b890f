import { Badge, Paper, Tabs, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { Link, Loaded, Page } from '#kit/page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { sumOf } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { Exceptions } from './exceptions.tsx';

const POLL_MILLISECONDS = 5000;
const COLOURS = { online: 'green', silent: 'orange', quarantined: 'red', revoked: 'gray' };
const FILLING = { flex: 1, display: 'flex', flexDirection: 'column' } as const;

export function TillsScreen(): ReactNode {
  const { formats, today } = useSession();
  const [tab, setTab] = useState<string | null>('shifts');
  const overview = useQuery(
    api.cashiering.overview.queryOptions(undefined, { refetchInterval: POLL_MILLISECONDS }),
  );
  return (
    <Page title={t('cashiering.tills')} subtitle={t('cashiering.tills-about')}>
      <Paper px="xs">
        <Loaded query={overview}>
          {(tills) => (
            <SimpleTable
              rows={tills}
              empty={t('cashiering.no-tills')}
              columns={[
                {
                  title: t('field.pay-point'),
                  cell: (till) => (
                    <>
                      {till.name}{' '}
                      <Text span size="xs" c="dimmed">
                        {till.code}
                      </Text>
                    </>
                  ),
                  total: t('word.total'),
                },
                {
                  title: t('field.status'),
                  cell: (till) => (
                    <>
                      <Badge variant="dot" color={COLOURS[till.state]}>
                        {t(`till-state.${till.state}`)}
                      </Badge>{' '}
                      {till.clockIsWrong && (
                        <Badge variant="dot" color="red">
                          {t('exception.clock')}
                        </Badge>
                      )}
                    </>
                  ),
                },
                {
                  title: t('cashiering.last-contact'),
                  cell: (till) =>
                    till.lastContactAt
                      ? formats.instant(till.lastContactAt)
                      : t('cashiering.never'),
                },
                {
                  title: t('cashiering.open-shift-of'),
                  cell: (till) =>
                    till.shiftId ? (
                      <Link to={`/shift/${till.shiftId}`}>{till.cashierName}</Link>
                    ) : (
                      '–'
                    ),
                },
                { title: t('cashiering.unsent'), right: true, cell: (till) => till.unsent || '–' },
                {
                  title: t('cashiering.exceptions'),
                  right: true,
                  cell: (till) =>
                    till.exceptions > 0 ? <Link to="/exceptions">{till.exceptions}</Link> : '–',
                },
                {
                  title: t('cashiering.taken-today'),
                  right: true,
                  total: formats.money(sumOf(tills, (till) => till.takenToday)),
                  cell: (till) => (
                    <Link
                      to={`/report/collection-detail?by=pay-point&item=${till.id}&from=${today()}&to=${today()}`}
                    >
                      {formats.money(till.takenToday)}
                    </Link>
                  ),
                },
              ]}
            />
          )}
        </Loaded>
      </Paper>
      <Tabs value={tab} onChange={setTab} style={FILLING}>
        <Tabs.List mb="xs">
          <Tabs.Tab value="shifts">{t('cashiering.waiting-shifts')}</Tabs.Tab>
          <Tabs.Tab value="exceptions">{t('cashiering.exceptions')}</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value={tab ?? ''} style={FILLING}>
          {tab === 'exceptions' ? (
            <Exceptions />
          ) : (
            <ReportView name="shifts" fixed={{ waiting: true, from: today(), to: today() }} />
          )}
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}
