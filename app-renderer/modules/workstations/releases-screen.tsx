import { FileInput, Progress, Text } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { ConfirmDialog } from '#kit/confirm-button.tsx';
import { readUpload } from '#kit/files.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { required, useForm } from '#kit/use-form.ts';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { MAX_RELEASE_MEGABYTES, RELEASE_PIECE_BYTES, releaseNamed } from '#shared/release.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';

export function ReleasesScreen({ query }: ScreenProps): ReactNode {
  const [chosen, setChosen] = useState<ReportRow>();
  const actions = (
    <DialogButton primary label={t('release.publish')} icon={<IconUpload size={16} />}>
      {(close) => <PublishDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <ReportScreen name="releases" query={query} actions={actions} onOpen={setChosen} />
      {chosen && (
        <ConfirmDialog
          label={t('release.withdraw')}
          question={t('release.withdraw-about', { name: String(chosen.fileName) })}
          dangerous
          action={() => server.releases.withdraw.mutate({ id: String(chosen.id) })}
          onClose={() => setChosen(undefined)}
        />
      )}
    </>
  );
}

function PublishDialog({ onClose }: DialogProps): ReactNode {
  const [percent, setPercent] = useState(0);
  const open = useRef(true);
  useEffect(() => {
    open.current = true;
    return () => void (open.current = false);
  }, []);

  const form = useForm({
    initial: { file: null as File | null },
    async submit(values) {
      const file = required(values.file, 'file');
      const { name, size } = file;
      if (!releaseNamed(name)) throw refuse('release.bad-name', { name }, 'file');
      if (size > MAX_RELEASE_MEGABYTES * 2 ** 20)
        throw refuse('file.too-large', { name, megabytes: MAX_RELEASE_MEGABYTES }, 'file');
      const uploadId = newId();
      for (let offset = 0; offset < size && open.current; offset += RELEASE_PIECE_BYTES) {
        setPercent((100 * offset) / size);
        const piece = new File([file.slice(offset, offset + RELEASE_PIECE_BYTES)], name);
        const { base64 } = await readUpload(piece, MAX_RELEASE_MEGABYTES, 'file');
        await server.releases.upload.mutate({ uploadId, offset, base64 });
      }
      setPercent(100);
      if (open.current) await server.releases.publish.mutate({ uploadId, fileName: name, size });
    },
    onDone: () => open.current && onClose(),
  });
  return (
    <FormDialog
      form={form}
      title={t('release.publish')}
      submitLabel={t('release.sign')}
      onClose={onClose}
    >
      <Text size="sm">{t('release.publish-about')}</Text>
      <FileInput
        placeholder={t('setup.choose-file')}
        label={t('release.file')}
        description={t('release.file-hint')}
        accept=".exe,.deb"
        withAsterisk
        data-autofocus
        {...form.field('file')}
      />
      {form.pending && <Progress value={percent} aria-label={t('release.publish')} />}
    </FormDialog>
  );
}
