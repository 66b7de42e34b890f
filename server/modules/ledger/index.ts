export { accountList } from './account-list.ts';
export { accountIdFor, isControlAccount, type AccountRole } from './account-roles.ts';
export { calendarOf, closePeriod } from './calendar.ts';
export { postJournal } from './post-journal.ts';
export {
  credit,
  debit,
  oppositeLines,
  post,
  shortened,
  type Line,
  type Posted,
  type Posting,
  type Source,
} from './post.ts';
export { balanceOf } from './proofs.ts';
export { reverseJournal } from './reverse-journal.ts';
