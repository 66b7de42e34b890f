export const people = { 'record.person': 'Person' } as const;
