export { chargePayer, type Charging } from './charge-payer.ts';
export { creditPayer } from './credit-payer.ts';
export type { Entered } from './enter-document.ts';
export {
  lockPayer,
  lockPayers,
  openPayer,
  setPayerKey,
  updatePayer,
  type Payer,
} from './payer-accounts.ts';
export { payerChanges, stampPayerChanges, tillPayersOf } from './payer-changes.ts';
export { voteHeadList } from './vote-head-list.ts';
export { withdrawCredit } from './withdraw-credit.ts';
