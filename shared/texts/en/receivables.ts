export const receivables = {
  'permission.receivables.view': 'See payers’ accounts',
  'permission.receivables.manage': 'Change vote heads',
  'record.payer': 'Payer',
  'record.vote-head': 'Vote head',
  'payer-kind.student': 'Student',
  'payer-kind.sponsor': 'Sponsor',
  'document-kind.invoice': 'Invoice',
  'document-kind.debit-note': 'Debit note',
  'document-kind.late-fee': 'Late fee',
  'document-kind.penalty': 'Penalty',
  'document-kind.receipt': 'Receipt',
  'document-kind.credit-note': 'Credit note',
  'document-kind.bursary': 'Bursary',
  'document-kind.waiver': 'Waiver',
  'document-kind.deposit-release': 'Deposit released',
  'document-kind.cancellation': 'Cancellation',
  'document-kind.bounced-cheque': 'Bounced cheque',
  'document-kind.refund': 'Refund',
  'field.refundable': 'Refundable deposit',
  'field.sold-at-till': 'Sold at the till',

  'receivables.vote-heads': 'Vote heads',
  'receivables.penalties': 'Penalties',
  'receivables.sundry': 'Sundry sales',
  'receivables.priority-hint': 'Within an invoice, the lowest is paid first.',
  'receivables.price-hint': 'What the till suggests for a cash sale.',
  'receivables.credit-spent':
    'Only {{available}} of {{number}} is left to take back: the rest was already refunded or reversed.',
  'receivables.deposit-account':
    'A refundable deposit is owed back, so it needs a liability account.',
  'receivables.deposit-not-sold': 'A deposit needs a payer account, so it cannot be a cash sale.',
  'receivables.vote-head-used':
    'This vote head has been billed, so this cannot change. Add a new vote head instead.',
  'receivables.key-taken': '{{label}} already belongs to another payer.',
  'receivables.nothing-charged': 'Give at least one line an amount.',
  'check.payer-accounts': 'Payer accounts equal their control account',
  'check.allocations': 'Payments and the charges that they settled agree',
  'fault.control-differs':
    'Payer accounts total {{payers}}, and their control account holds {{control}}.',
  'fault.balance-differs':
    'Payer {{number}} shows {{balance}}, and the documents on the account total {{documents}}.',
  'fault.document-differs': '{{number}} differs from its journal entry.',
  'fault.charge-differs':
    'What is open of “{{description}}” on {{number}} differs from the payments made to it.',
  'fault.credit-differs': 'What is unused of {{number}} differs from its allocations.',
} as const;
