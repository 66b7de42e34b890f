import type { Command } from 'commander';
import { runChecks, type CheckResult } from '#platform/checks/run-checks.ts';
import { runTask } from '#platform/jobs/task.ts';
import { acceptRestoredChains } from '#platform/seals/seal-chains.ts';
import { t } from '#shared/texts/index.ts';
import { asOperator } from './operator.ts';
import { dataOption } from './options.ts';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description(t('command.check'))
    .addOption(dataOption())
    .option('--accept-restore <reason>', t('command.option.accept-restore'))
    .action(({ data, acceptRestore }: { data: string; acceptRestore?: string }) =>
      asOperator(data, async (operator) => {
        if (acceptRestore) await acceptRestoredChains(operator, acceptRestore);
        printChecks(await runTask(operator, runChecks, null));
      }),
    );
}

/** Any fault makes the exit status 1. */
export function printChecks(results: CheckResult[]): void {
  for (const { title, faults, more } of results) {
    console.log(t(faults.length > 0 ? 'command.check-failed' : 'command.check-passed', { title }));
    for (const fault of faults) console.log(`      ${fault}`);
    if (more > 0) console.log(`      ${t('command.more-faults', { count: more })}`);
    if (faults.length > 0) process.exitCode = 1;
  }
}
