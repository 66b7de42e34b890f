import type { Command } from 'commander';
import { policyOf } from '#platform/access/policy.ts';
import { recoverAccount } from '#platform/access/recover-account.ts';
import { readableCode } from '#platform/access/second-factor.ts';
import { transact } from '#platform/work.ts';
import { t } from '#shared/texts/index.ts';
import { asOperator } from './operator.ts';
import { dataOption } from './options.ts';

interface RecoverOptions {
  data: string;
  resetPassword?: boolean;
  resetSecondFactor?: boolean;
  anyWorkstation?: boolean;
}

export function addRecoverCommand(program: Command): void {
  program
    .command('recover')
    .description(t('recover.command'))
    .argument('<login>', t('recover.login'))
    .addOption(dataOption())
    .option('--reset-password', t('recover.reset-password'))
    .option('--reset-second-factor', t('recover.reset-second-factor'))
    .option('--any-workstation', t('recover.any-workstation'))
    .action(async (login: string, { data, resetPassword, ...options }: RecoverOptions) => {
      const password = await asOperator(data, (operator) =>
        transact(operator, async (work) => {
          const { minLength } = await policyOf(work.db);
          // The ending gives it the letter and the digit that a policy may ask for.
          const issued = resetPassword
            ? `${readableCode(Math.max(3, Math.ceil(minLength / 5)))}-X7`
            : undefined;
          await recoverAccount(work, { ...options, login, password: issued });
          return issued;
        }),
      );
      console.log(t('recover.done', { login }));
      if (password) console.log(t('recover.password', { password }));
    });
}
