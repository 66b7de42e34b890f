import { Badge, Button, Group, Kbd, Modal, Stack, Table, Text, TextInput } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { problemsIn, station, stationApi, type StationOutputs } from '#kit/api.ts';
import { enterMovesOn } from '#kit/enter-moves-on.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { PasswordField, TextField } from '#kit/inputs.tsx';
import { announceFailure } from '#kit/notices.ts';
import { useFormats } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import type { Printed } from './printout.tsx';
import { useHighlight } from './use-highlight.ts';

type Listed = StationOutputs['till']['receipts'][number];

export function ReceiptsDialog({
  onReprint,
  onCancelled,
  onClose,
}: DialogProps & {
  onReprint: (receiptId: string) => void;
  onCancelled: (printed: Printed) => void;
}): ReactNode {
  const formats = useFormats();
  const [typed, setTyped] = useState('');
  const [cancelling, setCancelling] = useState<Listed>();
  const { data: receipts = [], isPlaceholderData } = useQuery(
    stationApi.till.receipts.queryOptions(
      { typed },
      { placeholderData: keepPreviousData, gcTime: 0 },
    ),
  );
  const highlight = useHighlight(receipts.length);
  const chosen = isPlaceholderData ? undefined : receipts[highlight.index];
  if (cancelling)
    return (
      <CancelDialog
        receipt={cancelling}
        onCancelled={onCancelled}
        onClose={() => setCancelling(undefined)}
      />
    );

  function cancel(receipt: Listed): void {
    if (receipt.cancelled)
      announceFailure(refuse('till.already-cancelled', { number: receipt.number }));
    else if (receipt.inOpenShift) setCancelling(receipt);
    else announceFailure(refuse('till.other-shift'));
  }

  return (
    <Modal opened size="xl" title={t('till.receipts-title')} onClose={onClose}>
      <Stack gap="xs">
        <TextInput
          data-autofocus
          aria-label={t('till.receipts-search')}
          placeholder={t('till.receipts-search')}
          value={typed}
          onChange={(event) => {
            setTyped(event.currentTarget.value);
            highlight.moveTo(0);
          }}
          onKeyDown={(event) => {
            highlight.onKeyDown(event);
            if (event.key === 'Enter' || event.key === 'Delete') event.preventDefault();
            if (chosen && event.key === 'Enter' && !event.repeat) onReprint(chosen.id);
            if (chosen && event.key === 'Delete') cancel(chosen);
          }}
        />
        <Table verticalSpacing={6} withRowBorders={false}>
          <Table.Tbody>
            {receipts.map((receipt, index) => (
              <Table.Tr
                key={receipt.id}
                bg={index === highlight.index ? 'brand.0' : undefined}
                aria-current={index === highlight.index}
                onClick={() => highlight.moveTo(index)}
              >
                <Table.Td fw={600}>{receipt.number}</Table.Td>
                <Table.Td>{formats.instant(receipt.at)}</Table.Td>
                <Table.Td>{receipt.paidBy}</Table.Td>
                <Table.Td>
                  {receipt.cancelled && <Badge color="red">{t('receipt-status.cancelled')}</Badge>}{' '}
                  {receipt.copies > 0 && (
                    <Badge color="gray">{t('till.copies', { count: receipt.copies })}</Badge>
                  )}
                </Table.Td>
                <Table.Td ta="right">{formats.money(receipt.amount)}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
        {receipts.length === 0 && (
          <Text c="dimmed" size="sm">
            {t('till.no-receipts')}
          </Text>
        )}
        <Group justify="flex-end" gap="xs">
          <Button
            variant="default"
            disabled={!chosen}
            rightSection={<Kbd size="xs">{t('till.cancel-key')}</Kbd>}
            onClick={() => chosen && cancel(chosen)}
          >
            {t('till.cancel-receipt')}
          </Button>
          <Button
            disabled={!chosen}
            rightSection={<Kbd size="xs">{t('till.enter')}</Kbd>}
            onClick={() => chosen && onReprint(chosen.id)}
          >
            {t('till.key-reprint')}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

function CancelDialog({
  receipt,
  onCancelled,
  onClose,
}: DialogProps & { receipt: Listed; onCancelled: (printed: Printed) => void }): ReactNode {
  const { money } = useFormats();
  const [needsCode, setNeedsCode] = useState(false);
  const form = useForm({
    initial: { reason: '', login: '', password: '', code: '' },
    submit: ({ reason, ...supervisor }) =>
      station.till.cancel
        .mutate({ receiptId: receipt.id, reason, supervisor })
        .catch((error: unknown) => {
          if (problemsIn(error)[0]?.id === 'access.code-needed') setNeedsCode(true);
          throw error;
        }),
    onDone: onCancelled,
  });
  return (
    <FormDialog
      form={form}
      dangerous
      title={t('till.cancel-receipt')}
      submitLabel={t('till.cancel-receipt')}
      onClose={onClose}
    >
      <Text size="sm">
        {t('till.cancel-about', {
          number: receipt.number,
          amount: money(receipt.amount),
          payer: receipt.paidBy,
        })}
      </Text>
      <Stack gap="sm" onKeyDown={enterMovesOn}>
        <TextField label={t('field.reason')} data-autofocus {...form.field('reason')} />
        <TextField label={t('till.supervisor-login')} {...form.field('login')} />
        <PasswordField
          label={t('till.supervisor-password')}
          autoComplete="new-password"
          {...form.field('password')}
        />
        {needsCode && <TextField label={t('factor.code')} autoFocus {...form.field('code')} />}
      </Stack>
    </FormDialog>
  );
}
