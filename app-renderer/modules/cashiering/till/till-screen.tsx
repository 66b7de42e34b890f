import { Alert, Center, Paper, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { station, stationApi, type StationOutputs } from '#kit/api.ts';
import { DialogButton, FormDialog, FormFrame, type DialogProps } from '#kit/form.tsx';
import { MoneyField, TextField } from '#kit/inputs.tsx';
import { Loaded } from '#kit/page.tsx';
import { useFormats, useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { CLOCK_TOLERANCE_SECONDS } from '#shared/till/setup.ts';
import { CloseShiftDialog } from './close-shift-dialog.tsx';
import { Desk } from './desk.tsx';
import { LastShift } from './last-shift.tsx';
import type { Printed } from './printout.tsx';

export type TillState = StationOutputs['till']['state'];

const POLL_MILLISECONDS = 2000;

export function TillScreen(): ReactNode {
  const state = useQuery(
    stationApi.till.state.queryOptions(undefined, { refetchInterval: POLL_MILLISECONDS }),
  );
  const [closed, setClosed] = useState<Printed>();
  return (
    <Loaded query={state}>
      {(till) => (
        <Stack gap="xs" p="sm" h="100%">
          <Banners till={till} />
          {till.shift?.own ? (
            <Desk key={till.shift.number} till={till} shift={till.shift} onClosed={setClosed} />
          ) : (
            <BetweenShifts till={till} closed={closed} onClosed={setClosed} />
          )}
        </Stack>
      )}
    </Loaded>
  );
}

function Banners({ till }: { till: TillState }): ReactNode {
  const { instant } = useFormats();
  const warnings = [
    !till.online && till.freshAt && t('till.offline-banner', { at: instant(till.freshAt) }),
    !till.freshAt && t('till.loading-payers'),
    till.trouble && t('till.sync-banner', { reason: till.trouble }),
    Math.abs(till.clockErrorSeconds) > CLOCK_TOLERANCE_SECONDS &&
      t('till.clock-banner', { minutes: Math.round(Math.abs(till.clockErrorSeconds) / 60) }),
  ].filter((warning) => typeof warning === 'string');
  return (
    <>
      {till.quarantined && (
        <Alert color="red" py={6} flex="none">
          {t(till.revoked ? 'workstation.revoked' : 'till.quarantined')}
        </Alert>
      )}
      {warnings.map((warning) => (
        <Alert key={warning} color="orange" py={6} flex="none">
          {warning}
        </Alert>
      ))}
    </>
  );
}

function BetweenShifts({
  till,
  closed,
  onClosed,
}: {
  till: TillState;
  closed: Printed | undefined;
  onClosed: (printed: Printed) => void;
}): ReactNode {
  const { may } = useSession();
  return (
    <Center flex={1} mih={0} style={{ gap: 24, alignItems: 'flex-start' }} pt="md">
      <Paper p="lg" w={380}>
        <Stack gap="sm">
          <Title order={1} size="h3">
            {t(
              till.shift || till.quarantined || !may('till.operate')
                ? 'till.title'
                : 'till.open-shift',
            )}
          </Title>
          {till.shift ? (
            <>
              <Text size="sm">{t('till.shift-is-open', { name: till.shift.cashierName })}</Text>
              {may('till.supervise') && (
                <DialogButton label={t('till.close-shift')}>
                  {(close) => (
                    <CloseShiftDialog
                      denominations={till.denominations}
                      onClose={close}
                      onClosed={onClosed}
                    />
                  )}
                </DialogButton>
              )}
            </>
          ) : till.quarantined ? (
            <DialogButton primary label={t('till.enrol-again')}>
              {(close) => <EnrolAgainDialog onClose={close} />}
            </DialogButton>
          ) : may('till.operate') ? (
            <OpenShiftForm />
          ) : (
            <Text size="sm">{t('till.no-open-shift')}</Text>
          )}
        </Stack>
      </Paper>
      {(till.shift ? may('till.supervise') : till.hasPastShift) && <LastShift printed={closed} />}
    </Center>
  );
}

function OpenShiftForm(): ReactNode {
  const form = useForm({
    initial: { float: null as Money | null },
    submit: ({ float }) => station.till.openShift.mutate({ float: required(float, 'float') }),
  });
  return (
    <FormFrame form={form} submitLabel={t('till.open-shift')}>
      <MoneyField
        label={t('field.float')}
        description={t('till.open-shift-about')}
        size="md"
        autoFocus
        {...form.field('float')}
      />
    </FormFrame>
  );
}

function EnrolAgainDialog({ onClose }: DialogProps): ReactNode {
  const form = useForm({
    initial: { enrolmentCode: '' },
    submit: async ({ enrolmentCode }) =>
      station.session.enrol.mutate({
        enrolmentCode,
        serverUrl: (await station.session.about.query()).serverUrl ?? '',
      }),
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      title={t('till.enrol-again')}
      submitLabel={t('shell.enrol')}
      onClose={onClose}
    >
      <TextField
        label={t('shell.enrolment-code')}
        data-autofocus
        {...form.field('enrolmentCode')}
      />
    </FormDialog>
  );
}
