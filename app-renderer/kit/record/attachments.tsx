import { Anchor, Button, FileButton, Stack } from '@mantine/core';
import { IconPaperclip } from '@tabler/icons-react';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { t } from '#shared/texts/index.ts';
import { api, refreshAll, server } from '../api.ts';
import { ConfirmButton } from '../confirm-button.tsx';
import { readUpload, useFileOpener } from '../files.tsx';
import { announceFailure } from '../notices.ts';
import { Loaded } from '../page.tsx';
import { useFormats } from '../session.ts';
import { SimpleTable } from '../simple-table.tsx';

const MAX_MEGABYTES = 20;

export function Attachments({
  kind,
  id,
  editable,
}: {
  kind: string;
  id: string;
  editable: boolean;
}): ReactNode {
  const formats = useFormats();
  const { open, dialog } = useFileOpener();
  const attach = useMutation({
    mutationFn: async (file: File) =>
      server.attachments.add.mutate({ kind, id, file: await readUpload(file, MAX_MEGABYTES) }),
    onSuccess: refreshAll,
    onError: announceFailure,
  });
  return (
    <Stack gap="xs" align="flex-start">
      <Loaded query={useQuery(api.attachments.list.queryOptions({ kind, id }))}>
        {(files) => (
          <SimpleTable
            rows={files}
            empty={t('kit.no-attachments')}
            columns={[
              {
                title: t('field.name'),
                cell: (file) => (
                  <Anchor
                    component="button"
                    inherit
                    onClick={() => open(() => server.attachments.open.query({ id: file.id }))}
                  >
                    {file.name}
                  </Anchor>
                ),
              },
              {
                title: t('kit.size'),
                right: true,
                cell: (file) =>
                  t('kit.kilobytes', { size: formats.integer(Math.ceil(file.size / 1024)) }),
              },
              { title: t('field.time'), cell: (file) => formats.instant(file.storedAt) },
              { title: t('record.user'), cell: (file) => file.attachedBy },
              {
                title: '',
                right: true,
                cell: (file) =>
                  editable && (
                    <ConfirmButton
                      size="compact-xs"
                      label={t('word.remove')}
                      question={t('kit.remove-attachment', { name: file.name })}
                      action={() => server.attachments.remove.mutate({ id: file.id })}
                    />
                  ),
              },
            ]}
          />
        )}
      </Loaded>
      {editable && (
        <FileButton onChange={(file) => file && attach.mutate(file)}>
          {(props) => (
            <Button
              {...props}
              variant="default"
              loading={attach.isPending}
              leftSection={<IconPaperclip size={16} />}
            >
              {t('kit.attach')}
            </Button>
          )}
        </FileButton>
      )}
      {dialog}
    </Stack>
  );
}
