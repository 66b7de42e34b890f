import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Attribute, Change, Client } from 'ldapts';
import { onTestFinished } from 'vitest';
import { ownCertificate } from '#platform/tls/certificate-file.ts';
import { systemClock } from '#shared/dates.ts';
import type { FieldValue } from '#shared/fields.ts';
import { found } from '#shared/refusal.ts';
import { findSlapd } from '../../build/system-tools.js';
import { scratchFolder } from './scratch.ts';

export const BASE = 'dc=college,dc=example';
export const DIRECTORY_PASSWORD = 'her domain phrase';
export const SERVICE_PASSWORD = 'the service’s own phrase';
const ROOT = `cn=root,${BASE}`;

/** The attributes of Active Directory that sign-in reads, under Microsoft's names and numbers. */
const MICROSOFT_SCHEMA = `
attributetype ( 1.2.840.113556.1.4.221 NAME 'sAMAccountName' EQUALITY caseIgnoreMatch SYNTAX 1.3.6.1.4.1.1466.115.121.1.15 )
attributetype ( 1.2.840.113556.1.4.656 NAME 'userPrincipalName' EQUALITY caseIgnoreMatch SYNTAX 1.3.6.1.4.1.1466.115.121.1.15 )
attributetype ( 1.2.840.113556.1.4.302 NAME 'sAMAccountType' EQUALITY integerMatch SYNTAX 1.3.6.1.4.1.1466.115.121.1.27 )
attributetype ( 1.2.840.113556.1.4.8 NAME 'userAccountControl' SYNTAX 1.3.6.1.4.1.1466.115.121.1.27 )
attributetype ( 1.2.840.113556.1.4.96 NAME 'pwdLastSet' SYNTAX 1.3.6.1.4.1.1466.115.121.1.27 )
attributetype ( 1.2.840.113556.1.4.2 NAME 'objectGUID' SYNTAX 1.3.6.1.4.1.1466.115.121.1.40 )
attributetype ( 1.2.840.113556.1.2.102 NAME 'memberOf' EQUALITY distinguishedNameMatch SYNTAX 1.3.6.1.4.1.1466.115.121.1.12 )`;

type Attributes = Record<string, string | string[] | Buffer>;

/** A real OpenLDAP on loopback, with StartTLS and ldaps. */
export interface TestDirectory {
  ldapsUrl: string;
  /** For Daftari's `directory` settings: StartTLS, and the service account. */
  settings: Record<string, FieldValue>;
  /** These three return the entry's name. */
  addPerson(cn: string, attributes: Attributes): Promise<string>;
  addGroup(cn: string, attributes: Attributes): Promise<string>;
  change(dn: string, attributes: Attributes): Promise<string>;
  remove(dn: string): Promise<void>;
  stop(): Promise<void>;
}

export async function startDirectory(): Promise<TestDirectory> {
  const slapd = found(findSlapd());
  const folder = scratchFolder();
  const pem = await ownCertificate({ dataFolder: folder, clock: systemClock });
  const at = (name: string): string => join(folder, name);
  mkdirSync(at('data'));
  writeFileSync(at('tls.pem'), pem);
  writeFileSync(
    at('slapd.conf'),
    `${['core', 'cosine', 'nis', 'inetorgperson'].map((name) => `include /etc/ldap/schema/${name}.schema`).join('\n')}
${MICROSOFT_SCHEMA}
modulepath /usr/lib/ldap
moduleload back_mdb
TLSCertificateFile ${at('tls.pem')}
TLSCertificateKeyFile ${at('tls.pem')}
# As Active Directory does, it takes a name with no password for an anonymous bind.
allow bind_anon_dn
database mdb
dbnosync
suffix "${BASE}"
rootdn "${ROOT}"
rootpw root
directory ${at('data')}
security simple_bind=1
access to attrs=userPassword by anonymous auth
access to * by users read
`,
  );
  writeFileSync(at('base.ldif'), `dn: ${BASE}\nobjectClass: domain\ndc: college\n`);
  execFileSync(slapd, ['-T', 'add', '-f', at('slapd.conf'), '-l', at('base.ldif')], {
    stdio: 'pipe',
  });

  const [port, tlsPort] = await Promise.all([freePort(), freePort()]);
  const [url, ldapsUrl] = [`ldap://127.0.0.1:${port}`, `ldaps://127.0.0.1:${tlsPort}`];
  const server = spawn(slapd, ['-f', at('slapd.conf'), '-h', `${url} ${ldapsUrl}`, '-d', '0'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const exited = once(server, 'exit');
  async function stop(): Promise<void> {
    server.kill('SIGKILL');
    await exited;
  }
  onTestFinished(stop);

  const authority = pem.slice(pem.indexOf('-----BEGIN CERTIFICATE'));
  const root = new Client({ url: ldapsUrl, tlsOptions: { ca: authority } });
  for (let tries = 0; !root.isBound; tries += 1) {
    await root.bind(ROOT, 'root').catch((error: unknown) => {
      if (tries >= 200 || server.exitCode !== null) throw error;
      return sleep(50);
    });
  }

  const listed = (attributes: Attributes): Attribute[] =>
    Object.entries(attributes).map(
      ([type, value]) =>
        new Attribute({ type, values: Buffer.isBuffer(value) ? [value] : [value].flat() }),
    );
  async function add(cn: string, attributes: Attributes): Promise<string> {
    const dn = `cn=${cn.replaceAll(',', '\\,')},${BASE}`;
    await root.add(dn, listed({ cn, ...attributes }));
    return dn;
  }
  const addPerson: TestDirectory['addPerson'] = (cn, attributes) =>
    add(cn, {
      objectClass: ['inetOrgPerson', 'extensibleObject'],
      sn: cn,
      userPassword: DIRECTORY_PASSWORD,
      ...attributes,
    });

  return {
    ldapsUrl,
    stop,
    addPerson,
    settings: {
      enabled: true,
      kind: 'ldap',
      url,
      authority,
      searchBase: BASE,
      serviceAccount: await addPerson('daftari', { userPassword: SERVICE_PASSWORD }),
      servicePassword: SERVICE_PASSWORD,
    },
    addGroup: (cn, attributes) =>
      add(cn, { objectClass: ['organizationalRole', 'extensibleObject'], ...attributes }),
    async change(dn, attributes) {
      const changes = listed(attributes).map(
        (modification) => new Change({ operation: 'replace', modification }),
      );
      await root.modify(dn, changes);
      return dn;
    },
    remove: (dn) => root.del(dn),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
