import { readFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { certificateInUse, ensureCertificate } from '#platform/tls/certificate-file.ts';
import {
  certificateNamesSchema,
  renewCertificate,
  useCertificate,
} from '#platform/tls/replace-certificate.ts';
import { t } from '#shared/texts/index.ts';
import { addressesIn } from '#shared/workstation.ts';
import { asOperator } from './operator.ts';
import { dataOption } from './options.ts';

interface CertificateOptions {
  data: string;
  use?: string;
  key?: string;
  renew?: string | true;
}

export function addCertificateCommand(program: Command): void {
  program
    .command('certificate')
    .description(t('command.certificate'))
    .addOption(dataOption())
    .option('--use <file>', t('command.option.use'))
    .addOption(new Option('--key <file>', t('command.option.key')).conflicts('renew'))
    .addOption(new Option('--renew [names]', t('command.option.renew')).conflicts('use'))
    .action(async ({ data, use, key, renew }: CertificateOptions, command: Command) => {
      if (key && !use) command.error(t('command.key-needs-use'));
      const facts = await asOperator(data, async (operator) => {
        if (use)
          return useCertificate(operator, {
            certificate: readFileSync(use, 'utf8'),
            key: key && readFileSync(key, 'utf8'),
            passphrase: process.env.DAFTARI_KEY_PASSPHRASE,
          });
        if (renew)
          return renewCertificate(
            operator,
            certificateNamesSchema.parse(renew === true ? [] : addressesIn(renew)),
          );
        await ensureCertificate(operator.platform);
        return certificateInUse(operator.platform);
      });
      console.log(
        t('command.certificate-facts', { ...facts, own: '', names: facts.names.join(', ') }),
      );
    });
}
