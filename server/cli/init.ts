import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { Option, type Command } from 'commander';
import {
  createDataFolder,
  isDataFolder,
  readDataFolder,
  forgetDataFolder,
} from '#platform/data-folder.ts';
import { testConnection } from '#platform/database/test-connection.ts';
import { chooseDatabase } from '#platform/institution/choose-database.ts';
import {
  createInstitution,
  newInstitutionSchema,
} from '#platform/institution/create-institution.ts';
import { findInstitution } from '#platform/institution/load-institution.ts';
import { COUNTRY_CODES } from '#shared/countries.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { asOperator } from './operator.ts';
import { dataOption } from './options.ts';

interface InitOptions {
  data: string;
  name: string;
  country: string;
  admin: string;
  yearStart?: string;
  database?: string;
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description(t('command.init'))
    .addOption(dataOption())
    .requiredOption('--name <name>', t('command.option.name'))
    .addOption(
      new Option('--country <code>', t('command.option.country'))
        .choices(COUNTRY_CODES)
        .makeOptionMandatory(),
    )
    .requiredOption('--admin <login>', t('command.option.admin'))
    .option('--year-start <date>', t('command.option.year-start'))
    .option('--database <url>', t('command.option.database'))
    .action(async ({ data, admin, database, ...details }: InitOptions) => {
      const password = process.env.DAFTARI_PASSWORD ?? (await askPassword());
      const institution = newInstitutionSchema.parse({ ...details, adminLogin: admin, password });
      const isNew = !isDataFolder(data);
      if (isNew) {
        if (database) await testConnection(database);
        createDataFolder(data, database);
      } else if (database && readDataFolder(data).address !== database) {
        await leaveDatabase(data, database);
      }
      try {
        await asOperator(data, ({ platform }) => createInstitution(platform, institution));
      } catch (error) {
        // A mistyped address must not stick to the folder.
        if (isNew) forgetDataFolder(data);
        throw error;
      }
      console.log(t('command.created', { name: institution.name, folder: data }));
    });
}

/** An installed service has made its folder, on an embedded database that is still empty. */
function leaveDatabase(folder: string, address: string): Promise<void> {
  return asOperator(folder, async ({ platform }) => {
    if (await findInstitution(platform.database.reader))
      throw refuse('command.other-database', { folder });
    await chooseDatabase(platform, address);
  });
}

async function askPassword(): Promise<string> {
  if (!process.stdin.isTTY) throw refuse('command.no-password');
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
  try {
    const answers: string[] = [];
    for (const prompt of [t('command.password'), t('command.password-again')]) {
      process.stderr.write(`${prompt} `);
      answers.push(await terminal.question(''));
      process.stderr.write('\n');
    }
    if (answers[0] !== answers[1]) throw refuse('access.passwords-differ');
    return answers[0] ?? '';
  } finally {
    terminal.close();
  }
}
