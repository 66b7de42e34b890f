import { Paper, SimpleGrid, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { Loaded, Page } from '#kit/page.tsx';
import { Picker } from '#kit/picker.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { go, hrefOf } from '#kit/screen.ts';
import { useFormats } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';

function Tile(props: { label: string; value: string; note: string; to: string }): ReactNode {
  return (
    <Paper component="a" href={hrefOf(props.to)} px="sm" py={8} c="inherit" td="none">
      <Text size="xs" c="dimmed">
        {props.label} · {props.note}
      </Text>
      <Text fz={22} fw={650} lh={1.25}>
        {props.value}
      </Text>
    </Paper>
  );
}

export function Desk(): ReactNode {
  const { money, integer } = useFormats();
  const overview = useQuery(api.fees.overview.queryOptions());
  const payers = (count: number): string => t('fees.payers', { count, payers: integer(count) });
  return (
    <Page
      title={t('fees.desk')}
      actions={
        <Picker
          lookup="payers"
          w={340}
          autoFocus
          aria-label={t('fees.find-payer')}
          placeholder={t('fees.find-payer')}
          value={null}
          onChange={(id) => id && go(`/payer/${id}`)}
        />
      }
    >
      <Loaded query={overview}>
        {(figures) => (
          <SimpleGrid cols={4} spacing="sm">
            <Tile
              label={t('payer-standing.owing')}
              note={payers(figures.debtors)}
              value={money(figures.owing)}
              to="/payers?standing=owing"
            />
            <Tile
              label={t('receivables.overdue')}
              note={payers(figures.overduePayers)}
              value={money(figures.overdue)}
              to="/arrears"
            />
            <Tile
              label={t('receivables.in-credit')}
              note={t('fees.paid-ahead')}
              value={money(figures.inCredit)}
              to="/payers?standing=in-credit"
            />
            <Tile
              label={t('fees.not-invoiced')}
              note={figures.term?.name ?? t('fees.no-term')}
              value={t('fees.count-students', {
                count: figures.notInvoiced,
                students: integer(figures.notInvoiced),
              })}
              to="/term-invoicing"
            />
          </SimpleGrid>
        )}
      </Loaded>
      <ReportView name="balances-by-programme" />
    </Page>
  );
}
