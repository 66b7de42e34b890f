import { hashOf, isSignedBy, type Signer } from '../signing.ts';
import type { ChainHead, Envelope, TillDocument, Unplaced } from './documents.ts';

export interface Chained {
  document: TillDocument;
  envelope: Envelope;
  head: ChainHead;
}

/** Places a document after `head`, and signs it. */
export function extendChain(
  till: { workstationId: string; signer: Signer },
  head: ChainHead,
  content: Unplaced,
): Chained {
  const document: TillDocument = {
    format: 1,
    workstationId: till.workstationId,
    seq: head.seq + 1,
    previousHash: head.hash,
    ...content,
  };
  const body = JSON.stringify(document);
  const hash = hashOf(body);
  return {
    document,
    envelope: { body, signature: till.signer.sign(`till:${hash}`) },
    head: { seq: document.seq, hash },
  };
}

/** The body's hash, if the signature is that workstation's. */
export function verifiedHash(publicKey: string, { body, signature }: Envelope): string | undefined {
  const hash = hashOf(body);
  return isSignedBy(publicKey, `till:${hash}`, signature) ? hash : undefined;
}
