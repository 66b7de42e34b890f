import { allocate } from '#shared/allocation.ts';
import { add, subtract, total, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { keyOf } from '#shared/search-words.ts';
import type { Receipt } from '#shared/till/documents.ts';
import type { TillPayer } from '#shared/till/payers.ts';
import { payableCharges, printedSplit, type PayableCharge } from '#shared/till/receipt-lines.ts';
import type { CachedPayer } from './cache.ts';
import type { Till } from './till.ts';

const MAX_MATCHES = 8;
const CATCH_UP_MILLISECONDS = 1500;

export interface Account extends Omit<TillPayer, 'charges' | 'keys'> {
  /** In paying order. */
  charges: PayableCharge[];
}

export interface Matches {
  accounts: Account[];
  /** Set when the text was one payer's number, card or slip. */
  exact: { label: string | null; amount: Money | null } | null;
}

/** The server's last word on a payer, and on top of it whatever this till has done since. */
function accountFrom(
  till: Till,
  { payer: { keys: _, ...payer }, includesSeq }: CachedPayer,
): Account {
  let account: Account = { ...payer, charges: payableCharges(payer.charges, till.setup) };
  for (const document of till.journal.ofPayer(payer.id, includesSeq)) {
    if (document.kind === 'receipt') account = afterPayment(account, document);
    const cancelled =
      document.kind === 'cancellation' ? till.journal.find(document.receiptId) : undefined;
    if (cancelled?.kind === 'receipt') account = afterCancellation(till, account, cancelled);
  }
  return account;
}

function afterPayment(account: Account, receipt: Receipt): Account {
  const amount = total(receipt.tenders);
  const { allocations } = allocate(amount, account.charges, printedSplit(receipt));
  const charges = account.charges.map((charge) => ({
    ...charge,
    open: subtract(
      charge.open,
      allocations.find(({ chargeId }) => chargeId === charge.id)?.amount ?? ZERO,
    ),
  }));
  return {
    ...account,
    balance: subtract(account.balance, amount),
    charges: charges.filter(({ open }) => open > 0),
  };
}

function afterCancellation(till: Till, account: Account, receipt: Receipt): Account {
  const reopened = receipt.lines.flatMap(({ charge, voteHeadId, description, amount }) =>
    charge && voteHeadId
      ? [
          {
            ...charge,
            voteHeadId,
            description,
            open: add(amount, account.charges.find(({ id }) => id === charge.id)?.open ?? ZERO),
          },
        ]
      : [],
  );
  const untouched = account.charges.filter(
    (charge) => !reopened.some(({ id }) => id === charge.id),
  );
  return {
    ...account,
    balance: add(account.balance, total(receipt.tenders)),
    charges: payableCharges([...untouched, ...reopened], till.setup),
  };
}

export function accountOf(till: Till, payerId: string): Account {
  const cached = till.station.cache.payer(payerId);
  if (!cached) throw refuse('till.unknown-payer');
  return accountFrom(till, cached);
}

/** Finds payers in the cache, by a number, a card, a slip, or the beginnings of words. */
export function findPayers(till: Till, typed: string): Matches {
  const { cache } = till.station;
  const scanned = cache.scanned(typed);
  const [only] = scanned;
  if (only && scanned.length === 1) {
    const { name, number, keys } = only.payer;
    const key = keys.find(({ scan }) => scan === keyOf(typed));
    if (key?.blocked) throw refuse('till.blocked-card', { label: key.label, name, number });
    return {
      accounts: [accountFrom(till, only)],
      exact: { label: key?.label ?? null, amount: key?.amount ?? null },
    };
  }
  const matches = scanned.length > 0 ? scanned : cache.search(typed, MAX_MATCHES);
  return {
    accounts: matches
      .map((cached) => accountFrom(till, cached))
      .toSorted((first, second) => first.name.localeCompare(second.name)),
    exact: null,
  };
}

/** For a scan or Enter: a student who was admitted seconds ago may not have reached the cache. */
export async function findPayersAfresh(till: Till, typed: string): Promise<Matches> {
  const { link, sync } = till.station;
  if (findPayers(till, typed).accounts.length === 0 && link.online)
    await sync.within(CATCH_UP_MILLISECONDS);
  return findPayers(till, typed);
}
