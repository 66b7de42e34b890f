import { Badge, Group, Stack, Text } from '@mantine/core';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Outputs } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { PdfButton } from '#kit/files.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { useFormats } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useForm } from '#kit/use-form.ts';
import { useScans } from '#kit/use-scans.ts';
import { refuse } from '#shared/refusal.ts';
import { holdsCardNumber } from '#shared/scans.ts';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';

type Card = Outputs['students']['get']['cards'][number];

export interface CardActions {
  link(read: string): Promise<unknown>;
  unlink(id: string): Promise<unknown>;
  setBlocked(change: { id: string; blocked: boolean; reason: string }): Promise<unknown>;
  pdf(id: string): Promise<FileContent>;
}

function LinkDialog({ actions, onClose }: DialogProps & { actions: CardActions }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const form = useForm({
    initial: { read: '', bankCard: false },
    submit({ read, bankCard }) {
      if (!bankCard && !holdsCardNumber(read)) return actions.link(read);
      form.reset();
      throw refuse('people.bank-card', {}, 'read');
    },
    onDone: onClose,
  });
  useScans((scan) => {
    const bankCard = scan.kind === 'bank-card';
    flushSync(() => form.set({ bankCard, read: bankCard ? '' : scan.text }));
    input.current?.form?.requestSubmit();
  });
  return (
    <FormDialog form={form} title={t('people.link-card')} onClose={onClose}>
      <Text size="sm">{t('people.link-about')}</Text>
      <TextField
        ref={input}
        label={t('people.card-number')}
        data-autofocus
        {...form.field('read')}
      />
    </FormDialog>
  );
}

function CardButtons({ card, actions }: { card: Card; actions: CardActions }): ReactNode {
  const { id, serial, kind, blockedOn } = card;
  const change = blockedOn ? 'unblock' : 'block';
  return (
    <Group gap={6} justify="flex-end">
      {!blockedOn && kind === 'printed' && (
        <PdfButton label={t('people.print-again')} size="compact-xs" pdf={() => actions.pdf(id)} />
      )}
      {!blockedOn && kind === 'linked' && (
        <ConfirmButton
          label={t('people.unlink')}
          size="compact-xs"
          question={t('people.unlink-about', { serial })}
          action={() => actions.unlink(id)}
        />
      )}
      <ConfirmButton
        label={t(`people.${change}`)}
        size="compact-xs"
        question={t(`people.${change}-about`, { serial })}
        reason
        action={(reason) => actions.setBlocked({ id, blocked: !blockedOn, reason })}
      />
    </Group>
  );
}

/** A holder's cards. Without `actions` they can only be read. */
export function Cards({ cards, actions }: { cards: Card[]; actions?: CardActions }): ReactNode {
  const { day } = useFormats();
  const status = ({ blockedOn }: Card): ReactNode => (
    <Badge variant="light" color={blockedOn ? 'red' : undefined}>
      {blockedOn ? t('people.card-blocked-on', { day: day(blockedOn) }) : t('people.card-in-use')}
    </Badge>
  );
  return (
    <Stack gap="xs" align="flex-start">
      <SimpleTable
        rows={cards}
        empty={t('people.no-cards')}
        columns={[
          { title: t('field.serial'), cell: (card) => card.serial },
          { title: t('field.kind'), cell: (card) => t(`card-kind.${card.kind}`) },
          { title: t('field.issued-on'), cell: (card) => day(card.issuedOn) },
          { title: t('field.status'), cell: status },
          { title: t('field.reason'), cell: (card) => card.reason },
          { title: '', cell: (card) => actions && <CardButtons card={card} actions={actions} /> },
        ]}
      />
      {actions && (
        <DialogButton label={t('people.link-card')} size="xs">
          {(close) => <LinkDialog actions={actions} onClose={close} />}
        </DialogButton>
      )}
    </Stack>
  );
}
