/** A receipt or till report, before it is laid out for a printer, the screen or a PDF. */
export type Slip = SlipLine[];

export type SlipLine =
  | { kind: 'text'; text: string; centred?: boolean; bold?: boolean; large?: boolean }
  /** A label on the left and a figure on the right. */
  | { kind: 'pair'; label: string; value: string; bold?: boolean }
  | { kind: 'rule' }
  | { kind: 'gap' }
  | { kind: 'qr'; text: string };

/** A fault is a sentence for the cashier. The document is safe either way. */
export type PrintOutcome =
  | { status: 'printed' }
  | { status: 'no-printer' }
  | { status: 'fault'; message: string };
