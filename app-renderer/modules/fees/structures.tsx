import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { DialogButton } from '#kit/form.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';
import { CopyDialog } from './copy-dialog.tsx';
import { StructureDialog } from './structure-dialog.tsx';

export function Structures({ query }: ScreenProps): ReactNode {
  return (
    <ReportScreen
      name="fee-structures"
      query={query}
      actions={
        useSession().may('fees.manage') && (
          <>
            <DialogButton label={t('fees.copy-intake')}>
              {(close) => <CopyDialog onClose={close} />}
            </DialogButton>
            <DialogButton primary label={t('word.add')} icon={<IconPlus size={16} />}>
              {(close) => <StructureDialog onClose={close} />}
            </DialogButton>
          </>
        )
      }
    />
  );
}
