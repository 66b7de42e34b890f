import { Group, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, type Outputs } from '#kit/api.ts';
import { DialogButton } from '#kit/form.tsx';
import { Link, Loaded } from '#kit/page.tsx';
import { Facts, type Fact } from '#kit/record/record-page.tsx';
import { useSession } from '#kit/session.ts';
import type { Formats } from '#shared/formats.ts';
import { t } from '#shared/texts/index.ts';
import { PayerActions } from '../receivables/payer-actions.tsx';
import { Balance, standingOf } from '../receivables/payer.tsx';
import { nextInstalmentOf } from '../receivables/plan.tsx';
import { Statement } from '../receivables/statement.tsx';
import { InvoiceDialog } from './invoice-dialog.tsx';
import { ShareDialog } from './shares.tsx';

type Fees = Outputs['fees']['student'];

export function StudentPanel({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useQuery(api.fees.student.queryOptions({ id }))}>
      {(fees) => <Account studentId={id} fees={fees} />}
    </Loaded>
  );
}

function shareFact(share: Fees['shares'][number], formats: Formats): Fact {
  const parts = [
    share.percent !== null && `${share.percent}%`,
    share.capAmount !== null && t('fees.up-to', { amount: formats.money(share.capAmount) }),
    share.voteHead,
  ];
  return [share.sponsor, parts.filter(Boolean).join(', ')];
}

function Account({ studentId, fees }: { studentId: string; fees: Fees }): ReactNode {
  const { may, formats } = useSession();
  const { payerId, term } = fees;
  const own = fees.shares.find((share) => share.studentId !== null);
  return (
    <Loaded query={useQuery(api.receivables.payer.queryOptions({ id: payerId }))}>
      {(payer) => (
        <Stack gap="xs" flex={1}>
          <Group gap="xs">
            {may('fees.invoice') && (
              <DialogButton primary={!fees.invoiced} label={t('fees.invoice-student')}>
                {(close) => <InvoiceDialog studentId={studentId} term={term} onClose={close} />}
              </DialogButton>
            )}
            {may('fees.manage') && (
              <DialogButton label={t('record.sponsor-share')}>
                {(close) => (
                  <ShareDialog
                    share={own ?? { studentId, sponsorId: fees.sponsorId }}
                    onClose={close}
                  />
                )}
              </DialogButton>
            )}
            <PayerActions payer={payer} />
          </Group>
          <Group align="flex-start" wrap="nowrap">
            <Facts
              columns={5}
              facts={[
                [
                  t('receivables.account'),
                  <Link key="account" to={`/payer/${payerId}`}>
                    {payer.number}
                  </Link>,
                ],
                [
                  term?.name ?? '',
                  term && t(fees.invoiced ? 'term-status.invoiced' : 'fees.not-invoiced'),
                ],
                ...standingOf(payer),
                nextInstalmentOf(payer, formats),
                ...fees.shares.map((share) => shareFact(share, formats)),
              ]}
            />
            <Balance payer={payer} />
          </Group>
          <Statement payerId={payerId} />
        </Stack>
      )}
    </Loaded>
  );
}
