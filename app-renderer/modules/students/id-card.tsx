import { Button } from '@mantine/core';
import { IconId } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { refreshAll, server, type Outputs } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { useFileOpener } from '#kit/files.tsx';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';

export async function issuedCardPdf(studentId: string): Promise<FileContent> {
  const id = await server.students.issueCard.mutate({ id: studentId });
  refreshAll();
  return server.students.cardPdf.query({ id });
}

/** Prints a student's first card, or blocks the one in use and prints its replacement. */
export function IdCardButton({ student }: { student: Outputs['students']['get'] }): ReactNode {
  const { open, pending, dialog } = useFileOpener();
  const inUse = student.cards.find(({ kind, blockedOn }) => kind === 'printed' && !blockedOn);
  const icon = <IconId size={16} />;
  return (
    <>
      {inUse ? (
        <ConfirmButton
          label={t('people.replace-card')}
          icon={icon}
          question={t('people.replace-about', { serial: inUse.serial })}
          reason
          action={async (reason) => {
            const id = await server.students.replaceCard.mutate({ id: inUse.id, reason });
            open(() => server.students.cardPdf.query({ id }));
          }}
        />
      ) : (
        <Button
          variant="default"
          leftSection={icon}
          loading={pending}
          onClick={() => open(() => issuedCardPdf(student.id))}
        >
          {t('students.id-card')}
        </Button>
      )}
      {dialog}
    </>
  );
}
