import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { PdfButton } from '#kit/files.tsx';
import { Link, Loaded } from '#kit/page.tsx';
import { RecordPage } from '#kit/record/record-page.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { add } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';

export function BankingPage({ id }: ScreenProps): ReactNode {
  const {
    formats: { money, day },
    may,
  } = useSession();
  return (
    <Loaded query={useQuery(api.cashiering.banking.queryOptions({ id }))}>
      {(banking) => (
        <RecordPage
          kind="banking"
          id={id}
          mayAttach={may('till.supervise')}
          title={`${t('record.banking')} ${banking.number}`}
          subtitle={banking.account}
          actions={
            <PdfButton
              label={t('word.print')}
              pdf={() => server.cashiering.bankingSlip.query({ id })}
            />
          }
          aside={
            <Text fz={28} fw={700}>
              {money(add(banking.cash, banking.cheques))}
            </Text>
          }
          facts={[
            [t('field.date'), day(banking.date)],
            [t('tender.cash'), money(banking.cash)],
            [t('field.cheques'), money(banking.cheques)],
            [t('field.reference'), banking.reference],
            [t('field.made-by'), banking.madeBy],
          ]}
          tabs={[
            {
              title: t('cashiering.contents'),
              content: (
                <SimpleTable
                  rows={banking.items}
                  columns={[
                    {
                      title: t('field.number'),
                      cell: (item) => <Link to={`/${item.kind}/${item.id}`}>{item.number}</Link>,
                    },
                    { title: t('field.description'), cell: (item) => item.description },
                    { title: t('field.amount'), right: true, cell: (item) => money(item.amount) },
                  ]}
                />
              ),
            },
          ]}
        />
      )}
    </Loaded>
  );
}
