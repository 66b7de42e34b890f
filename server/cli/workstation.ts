import type { Command } from 'commander';
import { defaultCampusId } from '#platform/institution/campuses.ts';
import { transact, type Work } from '#platform/work.ts';
import { invitationSchema, inviteWorkstation } from '#platform/workstations/enrolment.ts';
import { revocationSchema, revokeWorkstation } from '#platform/workstations/revocation.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { asOperator } from './operator.ts';
import { dataOption } from './options.ts';

export function addWorkstationCommand(program: Command): void {
  const workstation = program.command('workstation').description(t('command.workstation'));
  workstation
    .command('invite')
    .description(t('command.invite'))
    .argument('<code>', t('command.argument.workstation'))
    .addOption(dataOption())
    .option('--name <name>', t('command.option.workstation-name'))
    .option('--campus <code>', t('command.option.campus'))
    .action(async (code: string, options: { data: string; name?: string; campus?: string }) => {
      const { data, name = code, campus } = options;
      const { enrolmentCode } = await asOperator(data, (operator) =>
        transact(operator, async (work) => {
          const campusId = await (campus ? idOf(work, 'campuses', campus) : defaultCampusId(work));
          return inviteWorkstation(work, invitationSchema.parse({ code, name, campusId }));
        }),
      );
      console.log(enrolmentCode);
    });
  workstation
    .command('revoke')
    .description(t('command.revoke'))
    .argument('<code>', t('command.argument.workstation'))
    .addOption(dataOption())
    .requiredOption('--reason <text>', t('command.option.revoke-reason'))
    .option('--hold-all', t('workstation.hold-all'))
    .action(async (code: string, { data, ...rest }: { data: string }) => {
      await asOperator(data, (operator) =>
        transact(operator, async (work) => {
          const id = await idOf(work, 'workstations', code);
          await revokeWorkstation(work, revocationSchema.parse({ id, ...rest }));
        }),
      );
      console.log(t('command.revoked', { code }));
    });
}

async function idOf(work: Work, table: 'campuses' | 'workstations', code: string): Promise<string> {
  const row = await work.db
    .selectFrom(table)
    .select('id')
    .where('code', '=', code.toUpperCase())
    .executeTakeFirst();
  if (!row) throw refuse(`command.not-among-${table}`, { code });
  return row.id;
}
