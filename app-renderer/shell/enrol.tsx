import { Alert } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { refreshAll, station } from '#kit/api.ts';
import { FormFrame } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { Waiting } from '#kit/page.tsx';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { Doorway } from './doorway.tsx';
import { useConnection } from './server-address.tsx';

export function Enrol(): ReactNode {
  const connection = useConnection();
  // The installer's code enrols the workstation by itself, as soon as the server answers.
  const enrolled = connection?.enrolled;
  useEffect(() => void (enrolled && refreshAll()), [enrolled]);
  return connection ? <EnrolForm {...connection.preset} /> : <Waiting />;
}

function EnrolForm({
  serverUrl,
  trouble,
}: {
  serverUrl: string;
  trouble: string | null;
}): ReactNode {
  const form = useForm({
    initial: { serverUrl, enrolmentCode: '' },
    submit: (values) => station.session.enrol.mutate(values),
  });
  return (
    <Doorway title={t('shell.enrol-title')} subtitle={t('shell.enrol-about')}>
      {trouble && (
        <Alert color="orange" py="xs">
          {t('workstation.preset-failed', { reason: trouble })}
        </Alert>
      )}
      <FormFrame form={form} submitLabel={t('shell.enrol')}>
        <TextField
          label={t('shell.server-address')}
          placeholder={t('workstation.address-example')}
          autoFocus
          {...form.field('serverUrl')}
        />
        <TextField label={t('shell.enrolment-code')} {...form.field('enrolmentCode')} />
      </FormFrame>
    </Doorway>
  );
}
