import { Group, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { FlagField, IntegerField, MoneyField } from '#kit/inputs.tsx';
import { announce, announceFailure } from '#kit/notices.ts';
import { Picker } from '#kit/picker.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';

type Share = Outputs['fees']['share'];

export function Shares({ query }: ScreenProps): ReactNode {
  const mayManage = useSession().may('fees.manage');
  const [editing, setEditing] = useState<Share>();
  return (
    <>
      <ReportScreen
        name="sponsor-shares"
        query={query}
        onOpen={
          mayManage
            ? (row) =>
                void server.fees.share
                  .query({ id: String(row.id) })
                  .then(setEditing, announceFailure)
            : undefined
        }
        actions={
          mayManage && (
            <DialogButton primary label={t('word.add')} icon={<IconPlus size={16} />}>
              {(close) => <ShareDialog share={{}} onClose={close} />}
            </DialogButton>
          )
        }
      />
      {editing && <ShareDialog share={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}

/** Changes a share that has a version, and otherwise adds one that starts from the values given. */
export function ShareDialog({
  share,
  onClose,
}: DialogProps & {
  share: Partial<Omit<Share, 'sponsorId'>> & { sponsorId?: string | null };
}): ReactNode {
  const { version } = share;
  const form = useForm({
    initial: {
      sponsorId: share.sponsorId ?? null,
      studentId: share.studentId ?? null,
      percent: share.percent ?? null,
      capAmount: share.capAmount ?? null,
      voteHeadId: share.voteHeadId ?? null,
      active: share.active !== 0,
    },
    submit: (values) =>
      server.fees.saveShare.mutate({
        ...values,
        version,
        sponsorId: required(values.sponsorId, 'sponsorId'),
      }),
    onDone() {
      announce(t('word.saved'));
      onClose();
    },
  });
  const isNew = version === undefined;
  return (
    <FormDialog form={form} title={t('record.sponsor-share')} onClose={onClose}>
      <Picker
        lookup="sponsors"
        label={t('record.sponsor')}
        withAsterisk
        disabled={!isNew}
        data-autofocus={isNew || undefined}
        {...form.field('sponsorId')}
      />
      <Picker
        lookup="students"
        label={t('record.student')}
        placeholder={t('share-for.all')}
        disabled={!isNew || Boolean(share.studentId)}
        {...form.field('studentId')}
      />
      <Group grow align="flex-start">
        <IntegerField
          label={t('fees.percent')}
          data-autofocus={!isNew || undefined}
          {...form.field('percent')}
        />
        <MoneyField label={t('fees.cap')} {...form.field('capAmount')} />
      </Group>
      <Text size="xs" c="dimmed">
        {t('fees.share-hint')}
      </Text>
      <Picker
        lookup="vote-heads"
        label={t('receivables.only-vote-head')}
        placeholder={t('word.all')}
        {...form.field('voteHeadId')}
      />
      <FlagField label={t('field.active')} {...form.field('active')} />
    </FormDialog>
  );
}
