export const fees = {
  'permission.fees.view': 'See fee structures and term invoicing',
  'permission.fees.invoice': 'Invoice students for a term',
  'permission.fees.manage': 'Change fee structures and sponsor shares',
  'record.fee-structure': 'Fee structure',
  'record.sponsor-share': 'Sponsor share',
  'action.priced': 'Fees set',
  'frequency.term': 'Every term',
  'frequency.year': 'Once a year',
  'frequency.once': 'Once only',

  'fees.narration': 'Fees, {{term}}',
  'fees.sponsor-narration': '{{student}}, {{term}}',
  'fees.structures-tie':
    '“{{first}}” and “{{second}}” would fit the same students equally well. Make one more specific, or take one out of use.',
  'fees.vote-head-twice': '{{name}} is already on a line above.',
  'fees.criteria-fixed':
    '{{intake}} has been invoiced from this structure, so whom it is for cannot change. Add another structure.',
  'fees.tariff-kept':
    '{{intake}} has been invoiced from this structure and keeps its tariff. Copy it to a new intake, or reverse its invoices first.',
  'fees.raise-range': 'Type a percentage between -99 and 1000, such as 7.5.',
  'fees.nothing-to-copy': 'This intake has no structure of its own in use.',
  'fees.share-empty': 'Give a percentage, an amount, or both.',
  'fees.share-of-deposit': 'A deposit is refunded to the student, so a sponsor cannot pay it.',
  'fees.share-exists': '{{sponsor}} already has this share. Open it in the list to change it.',
  'fees.shares-exceed': 'This student’s sponsors would pay {{percent}}% between them.',
  'fees.due-in-past': 'An invoice cannot be due before today.',
  'fees.not-billable':
    '{{name}} is not an active student in {{term}}. Check the status and the intake on the record.',
  'fees.student-invoiced':
    '{{name}} is already invoiced for {{term}}. To bill it afresh, reverse that invoice first.',
  'fees.student-no-structure':
    'No fee structure fits {{name}}. Add one for this programme, intake, year and sponsor type.',
  'fees.student-nothing-due': '{{name}} has already been billed every line of the fee structure.',
} as const;
