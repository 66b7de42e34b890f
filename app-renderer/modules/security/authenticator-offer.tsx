import { Code, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Outputs } from '#kit/api.ts';
import { t } from '#shared/texts/index.ts';

export function AuthenticatorOffer({
  secret,
  qr,
}: Outputs['access']['beginSecondFactor']): ReactNode {
  return (
    <Stack gap="xs" align="center">
      <Text size="sm">{t('factor.scan')}</Text>
      <img
        src={`data:image/svg+xml,${encodeURIComponent(qr)}`}
        alt={t('factor.qr')}
        width={210}
        height={210}
      />
      <Code>{secret.replace(/.{4}(?!$)/g, '$& ')}</Code>
    </Stack>
  );
}
