import { Group, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { IconScan } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { sentenceOf, station, type StationOutputs } from '#kit/api.ts';
import { useFormats } from '#kit/session.ts';
import { useScans } from '#kit/use-scans.ts';
import { negate } from '#shared/money.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { useHighlight } from './use-highlight.ts';

type Matches = StationOutputs['till']['find'];

export interface Found {
  account: Matches['accounts'][number];
  /** The card or slip that was scanned. */
  exact: Matches['exact'];
}

interface Listeners {
  onFound: (found: Found) => void;
  onComplaint: (sentence: string | undefined) => void;
}

/** A scan picks a payer only when it is exactly one payer's number, card or slip. */
export function usePayerScans({
  enabled,
  onFound,
  onComplaint,
}: Listeners & { enabled: boolean }): void {
  useScans((scan) => {
    if (scan.kind === 'bank-card') return onComplaint(t('till.bank-card'));
    station.till.find.mutate({ typed: scan.text }).then(
      ({ accounts: [account], exact }) =>
        account && exact
          ? onFound({ account, exact })
          : onComplaint(t('till.no-payer', { typed: scan.text.slice(0, 40) })),
      (error: unknown) => onComplaint(sentenceOf(error)),
    );
  }, enabled);
}

export function PayerSearch({ onFound, onComplaint }: Listeners): ReactNode {
  const { money } = useFormats();
  const [typed, setTyped] = useState('');
  const matches = useQuery({
    queryKey: ['till-search', typed],
    queryFn: () => station.till.search.mutate({ typed }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const accounts = matches.data?.accounts ?? [];
  const highlight = useHighlight(accounts.length);

  async function choose(): Promise<void> {
    const onScreen = !matches.isPlaceholderData && accounts.length > 0 ? matches.data : undefined;
    const { accounts: candidates, exact } = onScreen ?? (await station.till.find.mutate({ typed }));
    // Among namesakes, Enter takes only a row that the cashier has seen.
    const account =
      onScreen || candidates.length === 1 ? candidates[onScreen ? highlight.index : 0] : undefined;
    if (account) onFound({ account, exact });
    else if (candidates.length === 0) onComplaint(t('till.no-payer', { typed }));
  }

  return (
    <Stack gap="xs">
      <TextInput
        size="lg"
        autoFocus
        autoComplete="off"
        aria-label={t('till.find-payer')}
        placeholder={t('till.find-payer')}
        leftSection={<IconScan />}
        value={typed}
        onChange={(event) => {
          setTyped(event.currentTarget.value);
          highlight.moveTo(0);
          onComplaint(undefined);
        }}
        onKeyDown={(event) => {
          highlight.onKeyDown(event);
          if (event.key === 'Escape') setTyped('');
          if (event.key !== 'Enter') return;
          // Left to run on, this same keystroke would land in the payment form and confirm it.
          event.preventDefault();
          if (typed.trim()) choose().catch((error: unknown) => onComplaint(sentenceOf(error)));
        }}
      />
      <Stack gap={2}>
        {accounts.map((account, index) => (
          <UnstyledButton
            key={account.id}
            tabIndex={-1}
            px="sm"
            py={6}
            bdrs="sm"
            bg={index === highlight.index ? 'brand.0' : undefined}
            aria-current={index === highlight.index}
            onClick={() => onFound({ account, exact: matches.data?.exact ?? null })}
          >
            <Group justify="space-between" wrap="nowrap">
              <div>
                <Text fw={600}>{account.name}</Text>
                <Text size="xs" c="dimmed">
                  {account.number} · {account.detail ?? labelOf('payer-kind.', account.kind)}
                </Text>
              </div>
              <Text fw={600} style={{ whiteSpace: 'nowrap' }}>
                {account.balance < 0
                  ? `${t('till.in-credit')} ${money(negate(account.balance))}`
                  : money(account.balance)}
              </Text>
            </Group>
          </UnstyledButton>
        ))}
        {typed.trim() && matches.data && accounts.length === 0 && (
          <Text c="dimmed" p="sm">
            {t('kit.no-match')}
          </Text>
        )}
      </Stack>
    </Stack>
  );
}
