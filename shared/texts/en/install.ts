export const install = {
  'permission.certificate.manage': 'Replace the server’s certificate',
  'record.server-certificate': 'Server certificate',
  'action.revoked': 'Revoked',
  'till-state.revoked': 'Revoked',
  'workstation.list-about':
    'The machines that may keep a till and print receipts. Click one to revoke it.',
  'workstation.state': 'State',
  'workstation.last-contact': 'Last contact',
  'workstation.unsent': 'Unsent',
  'workstation.revoked':
    'This workstation was revoked. Its documents are safe. Close any open shift, then ask an administrator for a code to enrol it again.',
  'workstation.held-after-revocation': 'it comes from a revoked workstation.',
  'workstation.addresses': 'Server addresses',
  'workstation.addresses-hint':
    'One a line, such as daftari2.college.lan:7420. Every workstation learns them, and tries them when its own address does not answer.',
  'workstation.bad-address': '“{{address}}” is not an address. One looks like 192.168.1.10:7420.',
  'workstation.too-many-addresses': 'Give at most {{most}} addresses.',
  'release.version': 'Version',
  'tls.required': 'This server takes only TLS from the network. Use https:// with the same port.',
  'tls.damaged':
    '{{file}} holds no readable certificate. Put it back from a backup, or delete it and restart the server to get a new one.',
  'tls.bad-name': 'Give host names or IP addresses, such as daftari.college.lan.',
  'tls.not-certificate':
    'This is not a certificate in PEM form, which begins “-----BEGIN CERTIFICATE-----”. A .pfx file converts with “openssl pkcs12 -in FILE.pfx -out FILE.pem”.',
  'tls.not-key': 'There is no private key in PEM form here. Choose the key’s file too.',
  'tls.wrong-passphrase': 'The key is encrypted, and this is not its passphrase.',
  'tls.other-key': 'This key does not belong to the certificate.',
  'tls.expired': 'This certificate ended on {{day}}.',
  'tls.unusable': 'This certificate cannot serve TLS: {{reason}}',
  'tls.ends-soon':
    'The server’s certificate ends on {{when}}. Tills will go on working, but browsers will warn. Replace it under Set-up, Server certificate.',
  'workstation.revoke': 'Revoke',
  'workstation.revoke-title': 'Revoke {{code}} · {{name}}',
  'workstation.revoked-at': 'Revoked on {{when}}.',
  'workstation.revoke-about':
    'It can then only hand over its journal. What it has issued so far is posted as usual, and anything later is held for a supervisor. This cannot be undone: the machine needs a new code.',
  'workstation.hold-all': 'Hold everything that it has not yet delivered',
  'workstation.hold-all-hint': 'For a lost or stolen machine, whose clock cannot be believed.',
  'workstation.silent-install': 'Or give it to the installer:',
  'workstation.address-placeholder': 'ADDRESS',
  'workstation.address-example': '192.168.1.10:7420',
  'workstation.preset-failed': 'The installer’s code has not worked. {{reason}}',
  'workstation.change-server': 'Change the server',
  'workstation.change-server-hint':
    'Separate several with commas, to fail over between them. Each new one must prove that it is this institution’s.',
  'workstation.in-use': 'In use',
  'workstation.announced': 'Set on the server',
  'release.named': 'Daftari {{version}}',
  'tls.about': 'It encrypts the network’s traffic. Workstations follow a change by themselves.',
  'tls.download': 'Download',
  'tls.renew': 'Make a new one',
  'tls.use': 'Use the institution’s certificate',
  'tls.issuer': 'Issued by',
  'tls.own': 'This server, which renews it by itself',
  'tls.names': 'Names',
  'tls.names-hint':
    'What people type to reach the server. This machine’s own name and addresses are always included.',
  'tls.valid-until': 'Valid until',
  'tls.fingerprint': 'SHA-256 fingerprint',
  'tls.browser-advice':
    'Browsers warn of a certificate that the server made. Download it and add it to their trusted authorities, by Group Policy for example, or use one from the institution’s own authority.',
  'tls.certificate-file': 'Certificate',
  'tls.certificate-hint': 'A PEM file, with the issuers’ certificates if there are any.',
  'tls.key-file': 'Private key',
  'tls.key-hint': 'Not needed if the certificate’s file holds it.',
  'tls.passphrase': 'The key’s passphrase, if it has one',
  'setup.choose-file': 'Choose a file…',
  'setup.database': 'Database',
  'setup.engine.sqlite': 'Embedded: nothing else to install',
  'setup.engine.mssql': 'Microsoft SQL Server',
  'setup.engine.postgres': 'PostgreSQL',
  'setup.server': 'Database server',
  'setup.server-hint.mssql': 'SQL1, or SQL1:1433, or SQL1\\SQLEXPRESS for a named instance.',
  'setup.server-hint.postgres': 'db1, or db1:5432.',
  'setup.database-name': 'Name of the empty database',
  'setup.login': 'Database user',
  'setup.login-hint': 'A SQL login, or DOMAIN\\name for a Windows account.',
  'setup.password': 'That user’s password',
  'setup.encryption': 'Encryption',
  'setup.encryption.checked': 'Encrypt, and check the certificate',
  'setup.encryption.unchecked': 'Encrypt, and trust any certificate',
  'setup.encryption.none': 'Do not encrypt',
  'setup.test': 'Test the connection',
  'setup.works': 'The connection works, and this user may create tables.',
  'setup.not-switched':
    'The server could not start on that database, and has kept the one it had. Its log says why.',
  'setup.bad-server': 'Write it as HOST or HOST:PORT. SQL Server also takes HOST\\INSTANCE.',
  'setup.bad-address':
    'The database’s address cannot be read. In a password, write # as %23, / as %2F, ? as %3F and % as %25.',
  'setup.name-database':
    'End the address with the database’s name, as in mssql://user:password@host/daftari.',
  'setup.in-use':
    'This database already holds an institution. To add a second server to it, copy signing.key and server.json from the first one’s data folder.',
  'setup.not-utf8': 'This database cannot hold every script. Create it with ENCODING UTF8.',
  'setup.no-instance':
    '{{host}} does not say where the instance {{instance}} is. Check the name, start the SQL Server Browser service and open UDP port 1434, or give the instance’s port instead.',
  'setup.unknown-host':
    'No machine is called {{host}}. Check the spelling, or give its IP address.',
  'setup.refused':
    'Nothing listens on port {{port}} of {{host}}. Check that PostgreSQL is running, and that listen_addresses in postgresql.conf covers this address.',
  'setup.refused.mssql':
    'Nothing listens on port {{port}} of {{host}}. Check that SQL Server is running, and that TCP/IP is enabled in SQL Server Configuration Manager. A named instance has a port of its own.',
  'setup.no-answer':
    '{{host}} does not answer on port {{port}}. Check that it is switched on, and that its firewall lets this machine in.',
  'setup.other-program':
    'What listens on port {{port}} of {{host}} broke off the conversation. Check that this is the database’s port.',
  'setup.old-tls':
    '{{host}} offers only an outdated kind of encryption. Update it so that it speaks TLS 1.2.',
  'setup.untrusted':
    'This machine does not trust the certificate of {{host}}. Give the database one from your authority, or choose to trust any (sslmode=no-verify in an address).',
  'setup.untrusted.mssql':
    'This machine does not trust the certificate of {{host}}, as is usual for a new SQL Server. Give it one from your authority, or choose to trust any (trustServerCertificate=true in an address).',
  'setup.no-encryption':
    '{{host}} does not offer encryption. Switch it on there, or choose not to encrypt (sslmode=disable in an address).',
  'setup.no-encryption.mssql':
    '{{host}} does not offer encryption. Switch it on there, or choose not to encrypt (encrypt=false in an address).',
  'setup.needs-encryption': '{{host}} takes only encrypted connections. Choose to encrypt.',
  'setup.host-not-allowed':
    'PostgreSQL does not let {{login}} in from this machine. Add a line to pg_hba.conf, or change the encryption to match the line that is there.',
  'setup.untrusted-domain':
    'The domain did not confirm {{login}}. Check the domain’s name and the password, and that {{host}} is a member.',
  'setup.no-database':
    'There is no database {{database}} on {{host}} that {{login}} may open. Create it empty, with this user as its owner.',
  'setup.login-refused': '{{host}} refused {{login}}. Check the user and the password.',
  'setup.login-refused.mssql':
    '{{host}} refused {{login}}. Check the user and the password. A SQL login also needs “SQL Server and Windows Authentication mode” in the server’s properties.',
  'setup.no-rights':
    '{{login}} may not create tables in {{database}}. Make this user the database’s owner.',
  'setup.no-rights.mssql':
    '{{login}} may not create tables in {{database}}, or change its settings. Add this user to db_owner there.',
  'permission.releases.publish': 'Publish releases, which every workstation installs',
  'record.release': 'Release',
  'action.published': 'Published',
  'action.release-withdrawn': 'Withdrawn',
  'workstation.update-trouble': 'Update problem',
  'workstation.untrusted': 'Untrusted server',
  'release.releases': 'Client releases',
  'release.about':
    'Workstations take the newest between shifts. New machines get it from /downloads on this server.',
  'release.none': 'None yet. Publish the client’s installer, and this server offers it.',
  'release.system': 'For',
  'release.system.windows': 'Windows',
  'release.system.linux': 'Debian or Ubuntu',
  'release.file': 'Installer',
  'release.file-hint': 'Such as daftari-client-1.2.0-x64.exe.',
  'release.published-by': 'By',
  'release.running': 'On this version',
  'release.publish': 'Publish a release',
  'release.sign': 'Sign and publish',
  'release.publish-about':
    'The institution’s key signs it, and every workstation will install it. Upgrade the server first, and publish only a file whose source you trust.',
  'release.withdraw': 'Withdraw',
  'release.withdraw-about':
    '{{name}} will no longer be offered. Workstations that have installed it keep it.',
  'release.bad-name':
    '{{name}} is not named like the client’s installer: daftari-client-1.2.0-x64.exe or daftari-client_1.2.0_amd64.deb.',
  'release.no-file': 'There is no file {{file}}.',
  'release.not-installer': 'This file is not an installer of the kind that its name says.',
  'release.incomplete': 'The file did not arrive whole. Send it again.',
  'release.differs': 'Another file is published as version {{version}}. Withdraw that one first.',
  'release.downloads': 'Download Daftari',
  'release.download': 'Daftari {{version}} for {{system}}',
  'release.megabytes': '({{megabytes}} MB)',
  'release.downloads-advice':
    'When it first starts, it asks for this server’s address and an enrolment code. An administrator makes the code under Administration, Workstations.',
  'release.none-offered':
    'No installer is published yet. An administrator does that under Set-up, Client releases.',
  'release.unsigned':
    'Release {{version}} is not signed by this institution’s key, and was refused.',
  'release.none-ready': 'No update is ready.',
  'release.shift-open': 'A shift is open. Close it, and then update.',
  'release.not-installed':
    'The installer could not be started. It needs an administrator’s consent.',
  'release.update-to': 'Update to {{version}}',
  'release.update-about':
    'Daftari closes, installs the new release and opens again. The system asks for an administrator’s consent.',
} as const;
