import { tillPayersOf } from '#modules/receivables/index.ts';
import { read } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { add, lesser, money, subtract, ZERO, type Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import type { Count, Receipt, Tender, TillDocument, Unplaced } from '#shared/till/documents.ts';
import { numberReceipt, shiftNumber } from '#shared/till/number-receipt.ts';
import type { TillPayer } from '#shared/till/payers.ts';
import { accountLines, payableCharges } from '#shared/till/receipt-lines.ts';
import type { TillSetup } from '#shared/till/setup.ts';
import { cashIn } from '#shared/till/shift-summary.ts';
import type { Demo } from './demo.ts';
import type { PaperTill } from './paper-till.ts';

export interface Counter {
  till: PaperTill;
  setup: TillSetup;
  cashier: TillDocument['user'];
  payerIds: string[];
  shifts: number;
  receipts: number;
  references: string[];
}

type Purpose = Pick<Receipt, 'payer' | 'paidBy' | 'lines' | 'balance' | 'tenders'>;

const BANKS = ['KCB', 'Equity', 'Co-op'];
const REFERENCE_CHARACTERS = Array.from('ABCDEFGHJKLMNPQRSTUVWXYZ23456789');

/** One cashier's day, from the float to the count. */
export async function workShift(
  demo: Demo,
  counter: Counter,
  date: Day,
  payments: number,
  mishap: { repeatsReference: boolean },
): Promise<void> {
  const { random } = demo;
  const { till, setup } = counter;
  const ids =
    counter.payerIds.length > 0
      ? [...new Set(Array.from({ length: payments }, () => random.pick(counter.payerIds)))]
      : [];
  const payers = new Map(
    (await read(demo.caller('bursar'), (work) => tillPayersOf(work, ids))).map((payer) => [
      payer.id,
      payer,
    ]),
  );
  const purposes = ids.flatMap((id) => payment(demo, counter, payers.get(id)) ?? []);
  for (let sales = random.between(1, 3); sales > 0; sales -= 1)
    purposes.splice(random.between(0, purposes.length), 0, sale(demo, setup));
  const [first] = purposes.filter(({ payer }) => payer);
  if (mishap.repeatsReference && first && counter.references[0])
    first.tenders = [
      {
        kind: 'mobile-money',
        amount: add(...first.tenders.map(({ amount }) => amount)),
        reference: counter.references[0],
      },
    ];

  const shiftId = newId();
  const stampAt = (hour: number): Pick<TillDocument, 'id' | 'shiftId' | 'at' | 'date' | 'user'> => {
    demo.moveTo(date, hour);
    return {
      id: newId(),
      shiftId,
      at: demo.platform.clock().toISOString(),
      date,
      user: counter.cashier,
    };
  };
  const float = demo.shillings(5000);
  counter.shifts += 1;
  till.write({
    kind: 'shift-opened',
    ...stampAt(8),
    id: shiftId,
    number: shiftNumber(till.code, counter.shifts),
    float,
  });

  let drawer = float;
  for (const [index, purpose] of purposes.entries()) {
    const hour = 8.1 + (7.8 * index) / purposes.length;
    counter.receipts += 1;
    const receipt = numberReceipt(
      { ...till, setup },
      {
        ...stampAt(hour),
        ...purpose,
        receiptSeq: counter.receipts,
        change: ZERO,
        balanceAsOf: null,
      },
    );
    till.write(receipt);
    if (random.chance(0.01))
      till.write({ kind: 'reprint', ...stampAt(hour), receiptId: receipt.id, copy: 1 });
    if (purpose !== first && random.chance(0.005))
      till.write(cancellation(demo, stampAt(hour), receipt.id));
    else drawer = add(drawer, cashIn(receipt.tenders));
    if (drawer > demo.shillings(250_000)) {
      till.write({
        kind: 'cash-drop',
        ...stampAt(hour),
        amount: demo.shillings(200_000),
        reference: `BAG${random.between(1000, 9999)}`,
      });
      drawer = subtract(drawer, demo.shillings(200_000));
    }
  }
  const counted = random.chance(0.1)
    ? add(drawer, demo.shillings(random.pick([-200, -50, 20])))
    : drawer;
  till.write({
    kind: 'shift-closed',
    ...stampAt(16.2),
    counts: inNotes(counted, setup.denominations),
  });
  await till.deliver();
}

function payment(demo: Demo, counter: Counter, payer: TillPayer | undefined): Purpose | undefined {
  if (!payer || payer.balance <= 0) return undefined;
  const { random } = demo;
  const hundred = demo.shillings(100);
  const inFull = money(Math.ceil(payer.balance / hundred) * hundred);
  const amount = random.chance(0.45)
    ? inFull
    : lesser(inFull, demo.shillings(random.between(4, 30) * 500));
  const part = demo.shillings(2000);
  const tenders: Tender[] =
    amount > part && random.chance(0.08)
      ? [
          tender(demo, counter, subtract(amount, part)),
          { kind: 'cash', amount: part, reference: null },
        ]
      : [tender(demo, counter, amount)];
  return {
    payer: { id: payer.id, number: payer.number },
    paidBy: payer.name,
    lines: accountLines(amount, payableCharges(payer.charges, counter.setup)),
    balance: subtract(payer.balance, amount),
    tenders,
  };
}

function tender({ random }: Demo, counter: Counter, amount: Money): Tender {
  const code = Array.from({ length: 10 }, () => random.pick(REFERENCE_CHARACTERS)).join('');
  const kind = random.pick([
    'cash',
    'cash',
    'cash',
    'mobile-money',
    'mobile-money',
    'mobile-money',
    'mobile-money',
    'bank-slip',
    'bank-slip',
    random.chance(0.5) ? 'cheque' : 'card',
  ] as const);
  if (kind === 'mobile-money' && counter.references.length === 0) counter.references.push(code);
  const references = {
    cash: null,
    'mobile-money': code,
    'bank-slip': `FT${code}`,
    card: code.slice(0, 6),
    cheque: `${random.pick(BANKS)} ${random.between(100_000, 999_999)}`,
  };
  return { kind, amount, reference: references[kind] };
}

function sale({ random }: Demo, setup: TillSetup): Purpose {
  const { id, name, price } = random.pick(
    setup.voteHeads.filter((head) => head.sold && head.price),
  );
  const amount = price ?? ZERO;
  return {
    payer: null,
    paidBy: t('till.walk-in'),
    balance: null,
    lines: [{ voteHeadId: id, description: name, quantity: 1, amount, charge: null }],
    tenders: [{ kind: 'cash', amount, reference: null }],
  };
}

function cancellation(
  demo: Demo,
  stamp: Pick<TillDocument, 'id' | 'shiftId' | 'at' | 'date' | 'user'>,
  receiptId: string,
): Unplaced {
  const { userId, name } = demo.caller('supervisor').actor;
  return {
    kind: 'cancellation',
    ...stamp,
    receiptId,
    reason: 'Wrong student',
    supervisor: { id: userId ?? '', name },
  };
}

function inNotes(amount: Money, denominations: readonly Money[]): Count[] {
  let left: number = amount;
  return denominations.flatMap((value) => {
    const count = Math.floor(left / value);
    left -= count * value;
    return count > 0 ? [{ value, count }] : [];
  });
}
