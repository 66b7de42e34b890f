import { generate } from 'selfsigned';

/** A certificate as an institution's own authority issues it. */
export async function issuedCertificate(
  name: string,
  { until = new Date('2090-01-01'), passphrase }: { until?: Date; passphrase?: string } = {},
): Promise<{ authority: string; certificate: string; key: string }> {
  const terms = {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date('2020-01-01'),
    notAfterDate: until,
  } as const;
  const authority = await generate([{ name: 'commonName', value: 'College CA' }], {
    ...terms,
    extensions: [{ name: 'basicConstraints', cA: true }],
  });
  const leaf = await generate([{ name: 'commonName', value: name }], {
    ...terms,
    passphrase,
    ca: { key: authority.private, cert: authority.cert },
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 2, value: name }] }],
  });
  return { authority: authority.cert, certificate: leaf.cert, key: leaf.private };
}
