import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { enterMovesOn } from '#kit/enter-moves-on.ts';
import { FormDialog } from '#kit/form.tsx';
import { DayField, TextField } from '#kit/inputs.tsx';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { Day } from '#shared/dates.ts';
import { t } from '#shared/texts/index.ts';
import type { PayerDialogProps } from './payer.tsx';
import { whenPosted } from './posted.ts';
import { filledLines, VoteHeadLines, type DraftLine } from './vote-head-lines.tsx';

type Line = DraftLine & { description: string };

const BLANK: Line = { voteHeadId: null, amount: null, description: '' };

export function DebitNoteDialog({ payer, onClose }: PayerDialogProps): ReactNode {
  const form = useForm<{ reason: string; dueOn: Day | null; lines: Line[] }, { number: string }>({
    initial: { reason: '', dueOn: useSession().today(), lines: [] },
    submit: ({ reason, dueOn, lines }) =>
      server.receivables.debitNote.mutate({
        payerId: payer.id,
        reason,
        dueOn: required(dueOn, 'dueOn'),
        lines: filledLines(lines),
      }),
    onDone: whenPosted(onClose),
  });
  return (
    <FormDialog
      form={form}
      title={`${t('document-kind.debit-note')}: ${payer.name}`}
      submitLabel={t('receivables.post')}
      size="720px"
      onClose={onClose}
    >
      <Stack gap="sm" onKeyDown={enterMovesOn}>
        <Group align="flex-start">
          <TextField
            label={t('field.reason')}
            flex={1}
            withAsterisk
            data-autofocus
            {...form.field('reason')}
          />
          <DayField label={t('field.due-on')} w={130} withAsterisk {...form.field('dueOn')} />
        </Group>
        <VoteHeadLines
          {...form.field('lines')}
          errorAt={form.errorAt}
          blank={BLANK}
          extra={{
            title: t('field.description'),
            width: 240,
            cell: (line, change) => (
              <TextField
                size="xs"
                aria-label={t('field.description')}
                value={line.description}
                onChange={(description) => change({ ...line, description })}
              />
            ),
          }}
        />
      </Stack>
    </FormDialog>
  );
}
