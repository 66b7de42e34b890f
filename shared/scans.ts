/** What a scanner or a card reader read. A bank card is only ever reported as being one. */
export type Scan = { kind: 'barcode' | 'card'; text: string } | { kind: 'bank-card' };
