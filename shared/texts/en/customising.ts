export const customising = {
  'record.custom-field': 'Field',
  'action.label-renamed': 'Label renamed',
  'field.owner': 'Belongs to',
  'field.choices': 'Choices',
  'field-owner.person': 'Person',
  'field-owner.student': 'Student',
  'field-type.text': 'Text',
  'field-type.choice': 'One of a list',
  'field-type.day': 'Date',
  'field-type.integer': 'Whole number',
  'field-type.money': 'Amount',
  'field-type.flag': 'Yes or no',
  'customising.fields': 'Your own fields',
  'customising.fields-about':
    'Each shows in its record’s forms, page, list, import and export. A person’s fields follow her from one role to the next.',
  'customising.more-details': 'More details',
  'customising.label': 'Label',
  'customising.code-hint': 'HOME_COUNTY is the column custom_home_county in files.',
  'customising.choices-hint': 'For a list: one on each line.',
  'customising.position': 'Order',
  'customising.required': 'Must be filled in',
  'customising.code-characters':
    'Use letters, digits and single underscores, beginning with a letter.',
  'customising.choices-needed':
    'A field that is one of a list needs its choices, and any other has none.',
  'customising.flag-required':
    'A yes-or-no field always has an answer. To make people choose, use a list.',
  'customising.too-many': 'A kind of record can have {{most}} fields in use. Retire one first.',
  'customising.filled-in': 'Records already have values in this field. Retire it, and add another.',
  'customising.unknown-field': 'There is no field {{key}} in use. Open the form again.',
  'customising.labels': 'Labels',
  'customising.labels-about':
    'Use your own word for a label, on screens, reports and printed documents. Sentences and the column names of files stay as they are.',
  'customising.find-label': 'Find a label, such as Programme',
  'customising.standard': 'Standard label',
  'customising.renamed': 'Your label',
  'customising.rename': 'Rename',
  'customising.renamed-hint': 'Blank brings the standard label back.',
  'customising.no-labels':
    'Type part of a label to find it. Those that you rename stay listed here.',
} as const;
