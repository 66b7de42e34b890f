import { writeFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { runTask } from '#platform/jobs/task.ts';
import { EXPORT_FORMATS, type ExportFormat } from '#platform/reports/export-formats.ts';
import { reportRequestSchema, reportsOf } from '#platform/reports/run-report.ts';
import { exportReport } from '#platform/reports/tasks.ts';
import { read } from '#platform/work.ts';
import { t } from '#shared/texts/index.ts';
import { asOperator } from './operator.ts';
import { dataOption, setOption, valuesOfSet } from './options.ts';

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description(t('command.report'))
    .argument('<name>', t('command.argument.report'))
    .addOption(dataOption())
    .addOption(setOption())
    .addOption(
      new Option('--format <format>', t('command.option.format'))
        .choices(EXPORT_FORMATS)
        .default('table'),
    )
    .option('--out <file>', t('command.option.out'))
    .action(
      (
        name: string,
        options: { data: string; set: Record<string, string>; format: ExportFormat; out?: string },
        command: Command,
      ) =>
        asOperator(options.data, async (operator) => {
          const { format, out } = options;
          const reports = reportsOf(operator.platform);
          const report =
            reports.find((candidate) => candidate.name === name) ??
            command.error(
              t('command.unknown-report', {
                name,
                names: reports
                  .map((known) => known.name)
                  .toSorted()
                  .join(', '),
              }),
            );
          if (!out && process.stdout.isTTY && (format === 'xlsx' || format === 'pdf'))
            command.error(t('command.needs-out'));

          const parameters = await read(operator, async ({ formats }) =>
            valuesOfSet(command, options.set, report.parameters, formats),
          );
          const { base64 } = await runTask(operator, exportReport, {
            ...reportRequestSchema.parse({ name, parameters }),
            format,
          });
          if (out) writeFileSync(out, base64, 'base64');
          else process.stdout.write(base64, 'base64');
        }),
    );
}
