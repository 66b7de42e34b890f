import { receiveDocuments } from '#modules/cashiering/index.ts';
import { transact, type Caller } from '#platform/work.ts';
import { enrolWorkstation, inviteWorkstation } from '#platform/workstations/enrolment.ts';
import { batchesOf } from '#shared/batches.ts';
import { newPrivateKey, signerOf, type Signer } from '#shared/signing.ts';
import { extendChain } from '#shared/till/chain.ts';
import { EMPTY_CHAIN, type Envelope, type Unplaced } from '#shared/till/documents.ts';

/** A till without a station: it signs documents and hands them to the server's own use case. */
export interface PaperTill {
  code: string;
  campusId: string;
  signer: Signer;
  write(document: Unplaced): void;
  deliver(): Promise<void>;
}

export async function enrolPaperTill(
  admin: Caller,
  details: { code: string; name: string; campusId: string },
): Promise<PaperTill> {
  const { platform } = admin;
  const signer = signerOf(newPrivateKey());
  const { workstation } = await transact(admin, async (work) =>
    enrolWorkstation(work, {
      ...(await inviteWorkstation(work, details)),
      publicKey: signer.publicKey,
    }),
  );
  const caller = {
    platform,
    workstation,
    scope: 'all' as const,
    actor: { userId: null, name: workstation.name, grants: {}, place: workstation.code },
  };
  const unsent: Envelope[] = [];
  let head = EMPTY_CHAIN;
  return {
    ...details,
    signer,
    write(document) {
      const chained = extendChain({ workstationId: workstation.id, signer }, head, document);
      head = chained.head;
      unsent.push(chained.envelope);
    },
    async deliver() {
      for (const documents of batchesOf(unsent.splice(0), 200))
        await receiveDocuments(caller, {
          documents,
          lastSeq: head.seq,
          forked: false,
          clock: platform.clock().toISOString(),
        });
    },
  };
}
