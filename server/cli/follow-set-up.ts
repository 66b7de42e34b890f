import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createDataFolder, readDataFolder, writeDurably } from '#platform/data-folder.ts';
import { findInstitution } from '#platform/institution/load-institution.ts';
import { setupCodeOf } from '#platform/institution/router.ts';
import { messageOf } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { startServer, type Server } from '../open-server.ts';

/** A service has no console to print the code on. */
const SETUP_CODE_FILE = 'setup-code.txt';
const LOOK_EVERY_MILLISECONDS = 250;

/**
 * Until there is an institution, the wizard or `init` may choose another database. The server then
 * starts again on it, at the same port. Returns the server that is running in the end.
 */
export async function followSetUp(
  first: Server,
  host: string,
  stopped: Promise<void>,
): Promise<Server> {
  const folder = first.platform.dataFolder;
  const codeFile = join(folder, SETUP_CODE_FILE);
  const at = { host, port: Number(new URL(first.url).port || 80) };
  let server = first;
  const isSetUp = (): Promise<boolean> =>
    findInstitution(server.platform.database.reader).then(Boolean, (error: unknown) => {
      server.platform.log.debug({ err: error }, 'The database is away');
      return false;
    });

  if (!(await isSetUp())) {
    const code = setupCodeOf(server.platform);
    writeDurably(codeFile, `${code}\n`);
    console.log(t('command.setup-code', { code }));
  }
  const stopping = new AbortController();
  void stopped.then(() => stopping.abort());
  while (!(await isSetUp())) {
    await sleep(LOOK_EVERY_MILLISECONDS);
    if (stopping.signal.aborted) return server;
    const { address } = server.platform.database;
    if (readDataFolder(folder).address === address) continue;
    await server.close();
    server = await startServer(folder, at).catch((error: unknown) => {
      console.error(messageOf(error));
      createDataFolder(folder, address.startsWith('sqlite:') ? undefined : address);
      return startServer(folder, at);
    });
  }
  rmSync(codeFile, { force: true });
  return server;
}
