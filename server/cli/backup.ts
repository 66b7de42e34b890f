import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { modules } from '#modules/registry.ts';
import { isArchive } from '#platform/backups/archive.ts';
import { openBackup, rowsIn } from '#platform/backups/contents.ts';
import { unreadable, unwritable } from '#platform/backups/file-errors.ts';
import { moveDatabase, retireEmbeddedDatabase } from '#platform/backups/move-database.ts';
import { recordBackup } from '#platform/backups/record-backup.ts';
import { assertEmptyFolder, restoreBackup } from '#platform/backups/restore-backup.ts';
import { assertLongEnough, savedPassphrase } from '#platform/backups/settings.ts';
import { writeBackup } from '#platform/backups/write-backup.ts';
import { runChecks } from '#platform/checks/run-checks.ts';
import { engineOf } from '#platform/database/database.ts';
import { runTask, type TaskCaller } from '#platform/jobs/task.ts';
import { closePlatform } from '#platform/open-platform.ts';
import { operatorOf } from '#platform/access/actors.ts';
import { read, transact } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { openInstitution } from '../open-server.ts';
import { printChecks } from './check.ts';
import { asOperator } from './operator.ts';
import { dataOption } from './options.ts';

const PROGRESS_EVERY_MILLISECONDS = 5000;

interface Options {
  data: string;
  passphraseFile?: string;
}

export function addBackupCommands(program: Command): void {
  const passphraseOption = new Option(
    '--passphrase-file <file>',
    t('command.option.passphrase-file'),
  );
  program
    .command('backup')
    .description(t('command.backup'))
    .addOption(dataOption())
    .requiredOption('--out <file>', t('command.option.out'))
    .addOption(passphraseOption)
    .action(backUp);
  program
    .command('restore')
    .description(t('command.restore'))
    .argument('<file>', t('command.argument.backup'))
    .addOption(dataOption())
    .option('--database <url>', t('command.option.database'))
    .addOption(passphraseOption)
    .action(restore);
  program
    .command('move-database')
    .description(t('command.move-database'))
    .addOption(dataOption())
    .requiredOption('--to <url>', t('command.option.move-to'))
    .action(move);
}

async function backUp(options: Options & { out: string }): Promise<void> {
  const file = resolve(options.out);
  const given = givenPassphrase(options);
  if (given !== null) assertLongEnough(given);
  await asOperator(options.data, async (operator) => {
    const { platform } = operator;
    const formats = await read(operator, async (work) => work.formats);
    await makeRoomFor(file);
    const passphrase = given ?? (await savedPassphrase(platform));
    const { manifest, bytes, skipped } = await writeBackup(platform, {
      file,
      passphrase,
      progress: showProgress(),
    });
    console.log(
      t('backup.written', {
        file,
        rows: formats.integer(rowsIn(manifest)),
        files: manifest.files.length,
      }),
    );
    for (const path of skipped) console.error(t('backup.skipped', { path }));
    console.error(t(passphrase === null ? 'command.not-encrypted' : 'command.encrypted'));
    await transact(operator, (work) =>
      recordBackup(work, { kind: 'command', bytes, path: file, takenAt: manifest.takenAt }),
    );
  });
}

/** An earlier backup may be replaced, and nothing else. */
async function makeRoomFor(file: string): Promise<void> {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && (!existing.isFile() || (existing.size > 0 && !(await isArchive(file)))))
      throw refuse('backup.would-overwrite', { file });
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw unwritable(error, file);
  }
}

async function restore(file: string, options: Options & { database?: string }): Promise<void> {
  const { data: folder, database } = options;
  if (database) engineOf(database);
  assertEmptyFolder(folder);
  const backup = await openBackup(file, givenPassphrase(options));
  const { manifest } = backup;
  const results = await restoreBackup(backup, {
    folder,
    database,
    modules,
    progress: showProgress(),
  });
  console.log(t('command.restored', { folder, rows: rowsIn(manifest), at: manifest.takenAt }));
  if (!database && manifest.engine !== 'sqlite')
    console.error(t('command.restored-to-sqlite', { engine: t(`engine.${manifest.engine}`) }));
  printChecks(results);
  if (process.exitCode) console.error(t('command.restored-with-faults'));
}

async function move({ data, to }: { data: string; to: string }): Promise<void> {
  // Not `asOperator`, which would write its last seals to the database that has been left.
  const platform = await openInstitution(data);
  const manifest = await moveDatabase(operatorOf(platform), to, showProgress()).finally(() =>
    closePlatform(platform),
  );
  const engine = t(`engine.${engineOf(to)}`);
  console.log(
    t('command.moved', { engine, rows: rowsIn(manifest), tables: manifest.tables.length }),
  );
  const retired = retireEmbeddedDatabase(data);
  if (retired) console.log(t('command.old-database', { file: retired }));
  printChecks(await asOperator(data, (operator) => runTask(operator, runChecks, null)));
}

/** Never an option's own value, which other users of the machine could read. */
function givenPassphrase({ passphraseFile }: Options): string | null {
  if (!passphraseFile) return process.env.DAFTARI_BACKUP_PASSPHRASE || null;
  try {
    return readFileSync(passphraseFile, 'utf8').replace(/^\uFEFF|\r?\n$/g, '');
  } catch (error) {
    throw unreadable(error, passphraseFile);
  }
}

function showProgress(): TaskCaller['progress'] {
  let shownAt = performance.now();
  return async (done, total) => {
    if (performance.now() - shownAt < PROGRESS_EVERY_MILLISECONDS) return;
    shownAt = performance.now();
    console.error(t('command.rows-done', { done, total }));
  };
}
