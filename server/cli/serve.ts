import type { Command } from 'commander';
import { createDataFolder, isDataFolder } from '#platform/data-folder.ts';
import { findInstitution } from '#platform/institution/load-institution.ts';
import { setupCodeOf } from '#platform/institution/router.ts';
import { t } from '#shared/texts/index.ts';
import { startServer } from '../open-server.ts';
import { dataOption, portOption } from './options.ts';
import { untilStopped } from './until-stopped.ts';

export const SERVER_PORT = 7420;
const STATION_PORT = 7421;

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description(t('command.serve'))
    .addOption(dataOption())
    .option('--host <host>', t('command.option.host'), '127.0.0.1')
    .addOption(portOption(SERVER_PORT))
    .action(async ({ data, host, port }: { data: string; host: string; port: number }) => {
      if (!isDataFolder(data)) createDataFolder(data);
      const stopped = untilStopped();
      const server = await startServer(data, { host, port });
      console.log(t('command.server-at', { url: server.url }));
      if (!(await findInstitution(server.platform.database.reader)))
        console.log(t('command.setup-code', { code: setupCodeOf(server.platform) }));
      await stopped;
      await server.close();
    });
}

export function addStationCommand(program: Command): void {
  program
    .command('station')
    .description(t('command.station'))
    .addOption(dataOption())
    .addOption(portOption(STATION_PORT))
    .action(({ data, port }: { data: string; port: number }) =>
      runStation(data, port, untilStopped()),
    );
}

export async function runStation(
  folder: string,
  port: number,
  stopped: Promise<void>,
): Promise<void> {
  const { openStation } = await import('#main/station/station.ts');
  const { serveOnLoopback } = await import('#main/station/loopback.ts');
  const station = openStation({ folder });
  try {
    const loopback = await serveOnLoopback(station, port);
    console.log(t('command.station-at', { url: loopback.launchUrl }));
    await stopped;
    await loopback.close();
  } finally {
    await station.close();
  }
}
