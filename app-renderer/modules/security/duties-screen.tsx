import { Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { ConfirmDialog } from '#kit/confirm-button.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { ChoiceField, TextField } from '#kit/inputs.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { Permission } from '#shared/access.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { labelOf, t } from '#shared/texts/index.ts';

export function DutiesScreen({ query }: ScreenProps): ReactNode {
  const [rule, setRule] = useState<ReportRow>();
  if (!useSession().may('users.manage')) return <ReportScreen name="duty-rules" query={query} />;
  const actions = (
    <DialogButton primary label={t('duties.new')} icon={<IconPlus size={16} />}>
      {(close) => <RuleDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <ReportScreen name="duty-rules" query={query} actions={actions} onOpen={setRule} />
      {rule && (
        <ConfirmDialog
          dangerous
          label={t('word.remove')}
          question={t('duties.remove-question', {
            held: labelOf('permission.', String(rule.held)),
            denied: labelOf('permission.', String(rule.denied)),
          })}
          action={() => server.access.removeDutyRule.mutate({ id: String(rule.id) })}
          onClose={() => setRule(undefined)}
        />
      )}
    </>
  );
}

function RuleDialog({ onClose }: DialogProps): ReactNode {
  const permissions = useQuery(api.access.roles.queryOptions()).data?.permissions ?? [];
  const form = useForm({
    initial: { held: null as Permission | null, denied: null as Permission | null, reason: '' },
    submit: ({ held, denied, reason }) =>
      server.access.addDutyRule.mutate({
        held: required(held, 'held'),
        denied: required(denied, 'denied'),
        reason,
      }),
    onDone: onClose,
  });
  const choice = { choices: permissions, labelPrefix: 'permission.', withAsterisk: true };
  return (
    <FormDialog form={form} size="lg" title={t('duties.new')} onClose={onClose}>
      <ChoiceField label={t('duties.held')} data-autofocus {...choice} {...form.field('held')} />
      <ChoiceField label={t('duties.denied')} {...choice} {...form.field('denied')} />
      <TextField label={t('field.reason')} {...form.field('reason')} />
      <Text size="sm" c="dimmed">
        {t('duties.admin-advice')}
      </Text>
    </FormDialog>
  );
}
