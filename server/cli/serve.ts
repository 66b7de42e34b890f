import type { Command } from 'commander';
import { createDataFolder, isDataFolder } from '#platform/data-folder.ts';
import { certificateInUse, machineNames } from '#platform/tls/certificate-file.ts';
import { t } from '#shared/texts/index.ts';
import { isLoopback, SERVER_PORT } from '#shared/workstation.ts';
import { startServer, type Server } from '../open-server.ts';
import { followSetUp } from './follow-set-up.ts';
import { dataOption, portOption } from './options.ts';
import { untilStopped } from './until-stopped.ts';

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
      const first = await startServer(data, { host, port });
      announce(first, host);
      const server = await followSetUp(first, host, stopped);
      await stopped;
      await server.close();
    });
}

function announce({ url, platform }: Server, host: string): void {
  if (isLoopback(host)) return console.log(t('command.server-at', { url }));
  const port = new URL(url).port || 80;
  const everywhere = ['0.0.0.0', '::'].includes(host);
  const names = everywhere ? machineNames() : [new URL(url).hostname];
  const secure = names.map((name) => `https://${name}:${port}`);
  console.log(
    t('command.server-at', { url: everywhere ? `http://127.0.0.1:${port}` : (secure[0] ?? url) }),
  );
  const { fingerprint } = certificateInUse(platform);
  console.log(t('command.network-at', { urls: secure.join(' '), fingerprint }));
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
