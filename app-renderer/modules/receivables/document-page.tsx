import { Alert, Stack, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { PdfButton } from '#kit/files.tsx';
import { DialogButton } from '#kit/form.tsx';
import { announce } from '#kit/notices.ts';
import { Amount, Link, Loaded } from '#kit/page.tsx';
import { RecordPage } from '#kit/record/record-page.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useFormats, useSession } from '#kit/session.ts';
import { SimpleTable, type SimpleColumn } from '#kit/simple-table.tsx';
import { add, money, subtract, sumOf, total, type Money } from '#shared/money.ts';
import { t, type TextKey } from '#shared/texts/index.ts';
import { CreditNoteDialog, type PayerDocument } from './credit-note-dialog.tsx';
import { Headline } from './payer.tsx';

type Of = { document: PayerDocument };
type Line = PayerDocument['lines'][number];

export function DocumentPage({ id }: ScreenProps): ReactNode {
  const { may, formats } = useSession();
  return (
    <Loaded query={useQuery(api.receivables.document.queryOptions({ id }))}>
      {(document) => (
        <RecordPage
          kind="payer-document"
          id={id}
          title={`${t(`document-kind.${document.kind}`)} ${document.number}`}
          subtitle={document.narration}
          actions={<Actions document={document} />}
          mayAttach={may('receivables.bill')}
          banner={
            document.reversal && (
              <Alert color="yellow" py="xs">
                {t('receivables.reversed-because', { reason: document.reversal })}
              </Alert>
            )
          }
          facts={[
            [
              t('record.payer'),
              <Link key="payer" to={`/payer/${document.payerId}`}>
                {document.payer.name}, {document.payer.number}
              </Link>,
            ],
            [t('field.date'), formats.day(document.date)],
            [t('field.posted-by'), document.postedBy],
            [
              t('record.entry'),
              may('ledger.view') ? (
                <Link to={`/entry/${document.entryId}`}>{document.entryNumber}</Link>
              ) : (
                document.entryNumber
              ),
            ],
            [
              t('receivables.source'),
              document.sourceId !== id && (
                <Link to={`/${document.sourceKind}/${document.sourceId}`}>{document.number}</Link>
              ),
            ],
            [
              t('receivables.unused'),
              document.unapplied > 0 && <Amount value={document.unapplied} />,
            ],
            [
              t('receivables.taken-back'),
              document.takenBack > 0 && <Amount value={document.takenBack} />,
            ],
          ]}
          aside={<Headline label={t('field.amount')} value={money(Math.abs(document.amount))} />}
          tabs={[
            {
              title: t('receivables.details'),
              content: (
                <Stack gap="xs">
                  {document.lines.length > 0 && <Lines document={document} />}
                  <Settlements document={document} />
                </Stack>
              ),
            },
          ]}
        />
      )}
    </Loaded>
  );
}

function Actions({ document }: Of): ReactNode {
  const { id, kind, lines } = document;
  const mayCredit = useSession().may('receivables.credit');
  const isAward = kind === 'bursary' || kind === 'waiver';
  return (
    <>
      {mayCredit && lines.some((line) => line.credited < line.amount) && (
        <DialogButton label={t('document-kind.credit-note')}>
          {(close) => <CreditNoteDialog document={document} onClose={close} />}
        </DialogButton>
      )}
      {mayCredit && kind === 'invoice' && !document.reversal && (
        <ConfirmButton
          label={t('receivables.reverse')}
          question={t('receivables.reverse-question')}
          reason
          dangerous
          action={async (reason) => {
            const numbers = await server.receivables.reverseInvoice.mutate({ id, reason });
            announce(t('receivables.reversed-numbers', { numbers: numbers.join(', ') }));
          }}
        />
      )}
      {mayCredit && isAward && document.settlements.length > 0 && (
        <ConfirmButton
          label={t('receivables.cancel-award')}
          question={t('receivables.cancel-award-question')}
          reason
          dangerous
          action={(reason) => server.receivables.cancelAward.mutate({ id, reason })}
        />
      )}
      {document.sourceId === id && (
        <PdfButton
          label={t('word.print')}
          pdf={() => server.receivables.documentPdf.query({ id })}
        />
      )}
    </>
  );
}

function Lines({ document: { lines } }: Of): ReactNode {
  const { day } = useFormats();
  const figure = (title: TextKey, of: (line: Line) => Money): SimpleColumn<Line> => ({
    title: t(title),
    right: true,
    width: 150,
    cell: (line) => <Amount value={of(line)} />,
    total: <Amount value={sumOf(lines, of)} />,
  });
  return (
    <SimpleTable
      rows={lines}
      columns={[
        { title: t('field.description'), cell: (line) => line.description, total: t('word.total') },
        { title: t('field.due-on'), cell: (line) => day(line.dueOn) },
        figure('receivables.billed', (line) => line.amount),
        figure('receivables.relieved', (line) => add(line.credited, line.awarded)),
        figure('receivables.paid', (line) =>
          subtract(line.amount, add(line.credited, line.awarded, line.open)),
        ),
        figure('receivables.unpaid', (line) => line.open),
      ]}
    />
  );
}

function Settlements({ document: { settlements, lines, amount } }: Of): ReactNode {
  const { day } = useFormats();
  const heading =
    lines.length > 0
      ? 'receivables.settled-by'
      : amount < 0
        ? 'receivables.set-against'
        : 'receivables.taken-from';
  return (
    <>
      <Title order={2} size="h6" px="xs" pt={4}>
        {t(heading)}
      </Title>
      <SimpleTable
        rows={settlements}
        empty={t('receivables.nothing-settled')}
        columns={[
          {
            title: t('field.date'),
            width: 130,
            cell: (row) => day(row.date),
            total: t('word.total'),
          },
          {
            title: t('field.number'),
            width: 220,
            cell: (row) => <Link to={`/${row.sourceKind}/${row.sourceId}`}>{row.number}</Link>,
          },
          {
            title: t('field.description'),
            cell: (row) => row.description ?? t(`document-kind.${row.kind}`),
          },
          {
            title: t('field.amount'),
            right: true,
            cell: (row) => <Amount value={row.amount} />,
            total: <Amount value={total(settlements)} />,
          },
        ]}
      />
    </>
  );
}
