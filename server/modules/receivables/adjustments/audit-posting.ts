import { audit } from '#platform/audit/audit.ts';
import type { Work } from '#platform/work.ts';
import type { Money } from '#shared/money.ts';

export interface PostedDocument {
  id: string;
  number: string;
}

/** Audits a document that someone posted to a payer's account, and gives what a screen needs. */
export async function auditPosting(
  work: Work,
  { id, number }: PostedDocument,
  after: { payerId: string; amount: Money; reason: string },
): Promise<PostedDocument> {
  await audit(work, { kind: 'payer-document', id, label: number, action: 'posted', after });
  return { id, number };
}
