import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Outputs } from '#kit/api.ts';
import type { DialogProps } from '#kit/form.tsx';
import { Amount } from '#kit/page.tsx';
import type { Fact } from '#kit/record/record-page.tsx';
import { negate, sumOf, type Money } from '#shared/money.ts';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';

export type Payer = Outputs['receivables']['payer'];

export interface PayerDialogProps extends DialogProps {
  payer: Payer;
  /** Shows a PDF once the dialog has closed. */
  onPrint: (pdf: () => Promise<FileContent>) => void;
}

export function Headline({ label, value }: { label: string; value: Money }): ReactNode {
  return (
    <Box ta="right" style={{ whiteSpace: 'nowrap' }}>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text fz={24} fw={650} lh={1.15}>
        <Amount value={value} />
      </Text>
    </Box>
  );
}

export function Balance({ payer: { balance } }: { payer: Payer }): ReactNode {
  return balance < 0 ? (
    <Headline label={t('receivables.in-credit')} value={negate(balance)} />
  ) : (
    <Headline label={t('field.balance')} value={balance} />
  );
}

export function standingOf(payer: Payer): Fact[] {
  const held = sumOf(payer.deposits, (deposit) => deposit.held);
  return [
    [
      t('receivables.overdue'),
      <Text key="overdue" inherit c={payer.overdue > 0 ? 'red.9' : undefined}>
        <Amount value={payer.overdue} />
      </Text>,
    ],
    [t('receivables.deposits-held'), held !== 0 && <Amount value={held} />],
  ];
}
