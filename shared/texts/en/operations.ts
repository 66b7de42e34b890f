export const operations = {
  'outage.database':
    'The server has lost its connection to the database. It keeps trying by itself: try again in a moment.',
  'outage.full':
    'The database’s disk is full or cannot be written, so nothing can be saved. Once your IT admin has made room, try again.',
} as const;
