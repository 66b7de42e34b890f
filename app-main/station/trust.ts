import { randomBytes } from 'node:crypto';
import { jsonIn } from '#shared/json.ts';
import { Refusal, refuse } from '#shared/refusal.ts';
import { PROOF_PATH, provesServer, serverProofSchema } from '#shared/server-proof.ts';
import type { Transport } from './http-transport.ts';
import { UnknownCertificate } from './pinned-agent.ts';

const PROOF_MILLISECONDS = 4000;

/** Whom a workstation will talk to. */
export interface Trust {
  pinOf(origin: string): string | undefined;
  remember(origin: string, fingerprint: string): void;
  /** Whether this is the key of the workstation's own institution. */
  knows(institutionKey: string): boolean;
}

/**
 * Pins each address to one certificate. Another is taken only when the institution's key vouches
 * for it, so a renewal strands nobody, and someone in the middle hears nothing but a challenge.
 */
export function trusting(transport: Transport, trust: Trust): Transport {
  async function isVouchedFor(origin: string, fingerprint: string): Promise<boolean> {
    const challenge = randomBytes(18).toString('base64url');
    const { body } = await transport(`${origin}${PROOF_PATH}?challenge=${challenge}`, {
      method: 'GET',
      headers: {},
      pin: fingerprint,
      timeoutMilliseconds: PROOF_MILLISECONDS,
    });
    const proof = serverProofSchema.safeParse(jsonIn(body)).data;
    return (
      proof !== undefined &&
      provesServer(proof, challenge, fingerprint) &&
      trust.knows(proof.institutionKey)
    );
  }

  return async (url, request) => {
    const { origin } = new URL(url);
    try {
      return await transport(url, { ...request, pin: trust.pinOf(origin) });
    } catch (error) {
      if (!(error instanceof UnknownCertificate)) throw error;
      const { fingerprint } = error;
      if (!(await isVouchedFor(origin, fingerprint)))
        throw refuse('station.impostor', { address: new URL(origin).host });
      trust.remember(origin, fingerprint);
      return transport(url, { ...request, pin: fingerprint });
    }
  };
}

export function isImpostor(error: unknown): error is Refusal {
  return error instanceof Refusal && error.id === 'station.impostor';
}
