import type { ReactNode } from 'react';
import { station } from '#kit/api.ts';
import { FormFrame } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { Doorway } from './doorway.tsx';

export function Enrol(): ReactNode {
  const form = useForm({
    initial: { serverUrl: '', enrolmentCode: '' },
    submit: (values) => station.session.enrol.mutate(values),
  });
  return (
    <Doorway title={t('shell.enrol-title')} subtitle={t('shell.enrol-about')}>
      <FormFrame form={form} submitLabel={t('shell.enrol')}>
        <TextField label={t('shell.server-address')} autoFocus {...form.field('serverUrl')} />
        <TextField label={t('shell.enrolment-code')} {...form.field('enrolmentCode')} />
      </FormFrame>
    </Doorway>
  );
}
