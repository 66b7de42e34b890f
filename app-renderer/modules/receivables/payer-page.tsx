import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { Link, Loaded } from '#kit/page.tsx';
import { RecordPage } from '#kit/record/record-page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { Challans } from './challans.tsx';
import { Letters } from './letters.tsx';
import { PayerActions } from './payer-actions.tsx';
import { Balance, standingOf } from './payer.tsx';
import { nextInstalmentOf, PlanTab } from './plan.tsx';
import { Statement } from './statement.tsx';

export function PayerPage({ id }: ScreenProps): ReactNode {
  const { may, formats } = useSession();
  return (
    <Loaded query={useQuery(api.receivables.payer.queryOptions({ id }))}>
      {(payer) => (
        <RecordPage
          kind="payer"
          id={id}
          title={payer.name}
          subtitle={payer.detail}
          actions={<PayerActions payer={payer} />}
          mayAttach={may('receivables.bill')}
          facts={[
            [
              labelOf('payer-kind.', payer.kind),
              payer.ownerId ? (
                <Link to={`/${payer.kind}/${payer.ownerId}`}>{payer.number}</Link>
              ) : (
                payer.number
              ),
            ],
            ...standingOf(payer),
            nextInstalmentOf(payer, formats),
          ]}
          aside={<Balance payer={payer} />}
          tabs={[
            { title: t('receivables.statement'), content: <Statement payerId={id} /> },
            {
              title: t('receivables.open-charges'),
              content: <ReportView name="open-charges" fixed={{ payer: id }} />,
            },
            { title: t('record.instalment-plan'), content: <PlanTab payer={payer} /> },
            { title: t('receivables.challans'), content: <Challans payerId={id} /> },
            { title: t('receivables.letters'), content: <Letters payerId={id} /> },
          ]}
        />
      )}
    </Loaded>
  );
}
