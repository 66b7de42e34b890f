import { Button, Group, Kbd, Paper, Stack, Text } from '@mantine/core';
import type { KeyboardEvent, ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { Unplaced } from '#kit/form.tsx';
import { DayField, TextField } from '#kit/inputs.tsx';
import { announce } from '#kit/notices.ts';
import { Page } from '#kit/page.tsx';
import { Picker } from '#kit/picker.tsx';
import { go } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { Day } from '#shared/dates.ts';
import { t } from '#shared/texts/index.ts';
import { JournalLines, withSpareLine, type DraftLine } from './journal-lines.tsx';

interface Draft {
  date: Day | null;
  narration: string;
  reference: string;
  campusId: string | null;
  lines: DraftLine[];
}

/** Enter moves on and never posts, because a posted journal cannot be changed. */
function onKeyDown(event: KeyboardEvent<HTMLFormElement>): void {
  if (event.key !== 'Enter') return;
  if (event.ctrlKey || event.metaKey) {
    event.preventDefault();
    event.currentTarget.requestSubmit();
  } else if (event.target instanceof HTMLInputElement) {
    event.preventDefault();
    inputAfter(event)?.focus();
  }
}

/** A picker keeps to itself the Enter that takes a typed account. That one moves on too. */
function onKeyDownCapture(event: KeyboardEvent<HTMLFormElement>): void {
  const { key, target } = event;
  const isPicking = target instanceof Element && target.matches('[aria-haspopup][data-unreadable]');
  const next = key === 'Enter' && isPicking && inputAfter(event);
  if (next) queueMicrotask(() => next.focus());
}

function inputAfter(event: KeyboardEvent<HTMLFormElement>): HTMLInputElement | undefined {
  const inputs = [...event.currentTarget.querySelectorAll('input')];
  return inputs[inputs.findIndex((input) => input === event.target) + 1];
}

export function NewJournal(): ReactNode {
  const { today, user } = useSession();
  const scope = user.grants['ledger.post'];
  const form = useForm<Draft, { id: string; number: string }>({
    initial: {
      date: today(),
      narration: '',
      reference: '',
      campusId: scope === 'all' ? null : (scope?.[0] ?? null),
      lines: withSpareLine([]),
    },
    submit: (draft) =>
      server.ledger.postJournal.mutate({ ...draft, date: required(draft.date, 'date') }),
    onDone({ id, number }) {
      announce(t('ledger.posted', { number }));
      go(`/entry/${id}`);
    },
  });
  const keys = [
    ['Enter', t('ledger.key-next')],
    ['=', t('ledger.key-balance')],
    ['Ctrl+Enter', t('ledger.key-post')],
  ];

  return (
    <Page title={t('ledger.new-journal')} subtitle={t('ledger.new-journal-about')}>
      <form
        onSubmit={form.submit}
        {...{ onKeyDown, onKeyDownCapture }}
        noValidate
        autoComplete="off"
      >
        <Stack gap="sm">
          <Paper p="sm">
            <Group align="flex-start" gap="sm">
              <DayField
                label={t('field.date')}
                withAsterisk
                autoFocus
                w={130}
                {...form.field('date')}
              />
              <TextField
                label={t('field.narration')}
                withAsterisk
                flex={1}
                {...form.field('narration')}
              />
              <TextField label={t('field.reference')} w={150} {...form.field('reference')} />
              <Picker
                label={t('record.campus')}
                lookup="campuses"
                placeholder={t('ledger.whole-institution')}
                w={200}
                {...form.field('campusId')}
              />
            </Group>
          </Paper>
          <Paper p="sm">
            <JournalLines
              lines={form.values.lines}
              onChange={(lines) => form.set({ lines })}
              errorAt={form.errorAt}
            />
          </Paper>
          <Unplaced form={form} />
          <Group justify="space-between">
            <Group gap="lg">
              {keys.map(([key, does]) => (
                <Text key={key} size="xs" c="dimmed">
                  <Kbd size="xs">{key}</Kbd> {does}
                </Text>
              ))}
            </Group>
            <Button type="submit" aria-busy={form.pending}>
              {t('ledger.post')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Page>
  );
}
