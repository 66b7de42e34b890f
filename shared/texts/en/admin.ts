export const admin = {
  'field.pattern': 'Pattern',
  'field.time-zone': 'Time zone',
  'field.logo': 'Logo',
  'module.students': 'Registry',
  'module.fees': 'Student fees',
  'admin.users': 'Users',
  'admin.new-user': 'Add a user',
  'admin.may-sign-in': 'May sign in',
  'admin.every-campus': 'Every campus',
  'admin.another-role': 'Another role or campus',
  'admin.password-hint': 'It must meet the sign-in policy.',
  'admin.keep-password': 'Blank keeps the present one. A new one signs the user out everywhere.',
  'admin.roles': 'Roles',
  'admin.roles-about': 'Click a role to change it. A user holds each role on one campus or on all.',
  'admin.new-role': 'Add a role',
  'admin.permission': 'Permission',
  'admin.workstations': 'Workstations',
  'admin.enrolled': 'Enrolled',
  'admin.no-workstations':
    'None yet. Make a code here, and type it at the workstation when it first starts.',
  'admin.new-workstation': 'Enrol a workstation',
  'admin.make-code': 'Make the code',
  'admin.workstation-code-hint':
    'Up to 8 letters and digits, such as T1. It begins every receipt number.',
  'admin.code-advice':
    'Type this at {{name}}, with the server’s address. It works once, until {{until}}, and is not shown again.',
  'admin.series-about':
    'Numbers are given without gaps. A new pattern applies from the next document.',
  'admin.numbers-of': 'Numbers of',
  'admin.example': 'Example',
  'admin.pattern-advice':
    'Counting starts again at 1 for each new value of the other tokens, such as a new year. A till’s receipts never start again.',
  'admin.institution': 'Institution',
  'admin.logo-hint': 'A PNG or JPEG for the letterhead',
  'admin.modules': 'Modules in use',
} as const;
