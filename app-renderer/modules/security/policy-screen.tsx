import { Paper } from '@mantine/core';
import type { ReactNode } from 'react';
import { Page } from '#kit/page.tsx';
import { t } from '#shared/texts/index.ts';
import { SettingsColumns } from './settings-columns.tsx';

const COLUMNS = [
  { from: 'minLength', title: 'policy.passwords' },
  { from: 'maxFailures', title: 'policy.accounts' },
  { from: 'idleMinutes', title: 'policy.sessions' },
] as const;

export function PolicyScreen(): ReactNode {
  return (
    <Page title={t('policy.title')} subtitle={t('policy.about')}>
      <Paper p="md">
        <SettingsColumns name="sign-in-policy" columns={COLUMNS} />
      </Paper>
    </Page>
  );
}
