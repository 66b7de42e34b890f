import { X509Certificate } from 'node:crypto';
import { z } from 'zod';
import { PROOF_PATH, proveServer } from '#shared/server-proof.ts';
import type { Route } from '../http/route.ts';
import type { Module } from '../module.ts';
import { action, nothing, query, router } from '../rpc/procedures.ts';
import { certificateInUse, readTlsFile } from './certificate-file.ts';
import {
  certificateNamesSchema,
  givenCertificateSchema,
  renewCertificate,
  useCertificate,
  watchExpiry,
} from './replace-certificate.ts';

const challengeSchema = z.object({ challenge: z.base64url().min(16).max(64) });

const proof: Route = {
  method: 'GET',
  url: PROOF_PATH,
  access: 'public',
  answer: async ({ platform }, request) =>
    proveServer(
      platform.signer,
      challengeSchema.parse(request.query).challenge,
      certificateInUse(platform).fingerprint,
    ),
};

export const tlsModule: Module = {
  name: 'tls',
  migrations: [],
  permissions: { 'certificate.manage': [] },
  routes: [proof],
  chores: [{ name: 'certificate', everySeconds: 3600, run: watchExpiry }],
};

export const certificateRouter = router({
  get: query('certificate.manage', nothing, async ({ platform }) => ({
    ...certificateInUse(platform),
    file: {
      name: 'daftari.crt',
      type: 'application/x-x509-ca-cert',
      base64: btoa(new X509Certificate(readTlsFile(platform)).toString()),
    },
  })),
  use: action('certificate.manage', givenCertificateSchema, async (caller, given) =>
    useCertificate(caller, given),
  ),
  renew: action(
    'certificate.manage',
    z.object({ names: certificateNamesSchema }),
    (caller, input) => renewCertificate(caller, input.names),
  ),
});
