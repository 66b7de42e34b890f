import type { ReactNode } from 'react';
import type { DialogProps } from '#kit/form.tsx';
import { t } from '#shared/texts/index.ts';
import { SecretDialog } from './secret-dialog.tsx';

export function RecoveryCodesDialog({
  codes,
  onClose,
}: DialogProps & { codes: string[] }): ReactNode {
  return (
    <SecretDialog
      title={t('factor.recovery-codes')}
      advice={t('factor.recovery-about')}
      secret={codes.join('\n')}
      onClose={onClose}
    />
  );
}
