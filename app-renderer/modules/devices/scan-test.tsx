import { Paper, Text, Title } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { SimpleTable, type SimpleColumn } from '#kit/simple-table.tsx';
import { useScans } from '#kit/use-scans.ts';
import type { Scan } from '#shared/scans.ts';
import { t } from '#shared/texts/index.ts';

const SCANS_SHOWN = 5;

function WhatWasRead({ scan }: { scan: Scan }): ReactNode {
  if (scan.kind === 'bank-card') return t('devices.bank-card-dropped');
  return (
    <Text ff="monospace" size="sm" style={{ overflowWrap: 'anywhere' }}>
      {scan.text}
    </Text>
  );
}

/** The last few scans, newest first, as any other screen would get them. */
export function ScanTest(): ReactNode {
  const [scans, setScans] = useState<Scan[]>([]);
  useScans((scan) => setScans((earlier) => [scan, ...earlier].slice(0, SCANS_SHOWN)));
  const columns: SimpleColumn<Scan>[] = [
    { title: t('field.kind'), width: 120, cell: ({ kind }) => t(`devices.scan.${kind}`) },
    { title: t('devices.what-was-read'), cell: (scan) => <WhatWasRead scan={scan} /> },
  ];
  return (
    <Paper component="section" aria-label={t('devices.try')} aria-live="polite" p="md">
      <Title order={2} size="h5">
        {t('devices.try')}
      </Title>
      <SimpleTable columns={columns} rows={scans} empty={t('devices.try-hint')} />
    </Paper>
  );
}
