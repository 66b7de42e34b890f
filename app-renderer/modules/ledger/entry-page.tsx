import { Alert, Text } from '@mantine/core';
import { IconArrowBackUp } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { PdfButton } from '#kit/files.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { DayField, TextField } from '#kit/inputs.tsx';
import { Link, Loaded } from '#kit/page.tsx';
import { RecordPage } from '#kit/record/record-page.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useFormats, useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { required, useForm } from '#kit/use-form.ts';
import type { Day } from '#shared/dates.ts';
import { negate, total } from '#shared/money.ts';
import { labelOf, t } from '#shared/texts/index.ts';

type Entry = Outputs['ledger']['entry'];

export function EntryPage({ id }: ScreenProps): ReactNode {
  const entry = useQuery(api.ledger.entry.queryOptions({ id }));
  return <Loaded query={entry}>{(loaded) => <LoadedEntry entry={loaded} />}</Loaded>;
}

function LoadedEntry({ entry }: { entry: Entry }): ReactNode {
  const { formats, may } = useSession();
  const { id, sourceKind, sourceNumber, reverses, reversedBy } = entry;
  const manual = sourceKind === 'entry';
  return (
    <RecordPage
      kind="entry"
      id={id}
      title={entry.number}
      subtitle={entry.narration}
      mayAttach={may('ledger.post')}
      actions={
        <>
          <PdfButton label={t('ledger.voucher')} pdf={() => server.ledger.voucher.query({ id })} />
          {manual && !reverses && !reversedBy && may('ledger.post') && (
            <DialogButton label={t('ledger.reverse')} icon={<IconArrowBackUp size={16} />}>
              {(close) => <ReverseDialog entry={entry} onClose={close} />}
            </DialogButton>
          )}
        </>
      }
      banner={
        reversedBy && (
          <Alert color="yellow" py="xs">
            {t('ledger.reversed-banner')}{' '}
            <Link to={`/entry/${reversedBy.id}`}>{reversedBy.number}</Link>
          </Alert>
        )
      }
      facts={[
        [t('field.date'), formats.day(entry.date)],
        [t('field.reference'), manual && sourceNumber !== entry.number && sourceNumber],
        [
          labelOf('record.', sourceKind),
          !manual && <Link to={`/${sourceKind}/${entry.sourceId}`}>{sourceNumber}</Link>,
        ],
        [
          t('ledger.reverses'),
          reverses && <Link to={`/entry/${reverses.id}`}>{reverses.number}</Link>,
        ],
        [t('record.campus'), entry.campus ?? t('ledger.whole-institution')],
        [t('field.posted-by'), entry.postedBy],
        [t('field.time'), formats.instant(entry.postedAt)],
      ]}
      tabs={[{ title: t('ledger.lines'), content: <Lines lines={entry.lines} /> }]}
    />
  );
}

function Lines({ lines }: Pick<Entry, 'lines'>): ReactNode {
  const { money } = useFormats();
  const amounts = {
    right: true,
    width: 150,
    total: money(total(lines.filter(({ amount }) => amount > 0))),
  };
  return (
    <SimpleTable
      rows={lines}
      columns={[
        {
          title: t('field.code'),
          width: 110,
          total: t('word.total'),
          cell: (line) => (
            <Link to={`/report/account-ledger?account=${line.accountId}`}>{line.code}</Link>
          ),
        },
        { title: t('record.account'), cell: (line) => line.name },
        { title: t('ledger.memo'), cell: (line) => line.memo },
        { ...amounts, title: t('field.debit'), cell: ({ amount }) => amount > 0 && money(amount) },
        {
          ...amounts,
          title: t('field.credit'),
          cell: ({ amount }) => amount < 0 && money(negate(amount)),
        },
      ]}
    />
  );
}

function ReverseDialog({ entry, onClose }: DialogProps & { entry: Entry }): ReactNode {
  const today = useSession().today();
  const form = useForm<{ reason: string; date: Day | null }, unknown>({
    initial: { reason: '', date: entry.date > today ? entry.date : today },
    submit: ({ reason, date }) =>
      server.ledger.reverseJournal.mutate({ id: entry.id, reason, date: required(date, 'date') }),
    onDone: onClose,
  });
  const label = t('ledger.reverse');
  return (
    <FormDialog form={form} title={label} submitLabel={label} dangerous onClose={onClose}>
      <Text size="sm">{t('ledger.reverse-about', { number: entry.number })}</Text>
      <TextField label={t('field.reason')} withAsterisk data-autofocus {...form.field('reason')} />
      <DayField label={t('field.date')} withAsterisk w={140} {...form.field('date')} />
    </FormDialog>
  );
}
