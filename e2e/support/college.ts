import { onTestFinished } from 'vitest';
import { startPseudoTerminal } from '#main/devices/testing/pseudo-terminal.ts';
import { startSocketPrinter } from '#main/devices/testing/socket-printer.ts';
import { amount, PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { addDays } from '#shared/dates.ts';
import { formatsFor } from '#shared/formats.ts';
import { serverClient, stationClient } from './clients.ts';
import { initInstitution, startServer, startStation } from './processes.ts';

/**
 * A running server with staff and one programme, whose term costs 20,000 tuition and 5,000 hostel,
 * and a running station that is not enrolled yet, with a printer and a scanner beside it.
 */
export async function openCollege() {
  const data = initInstitution();
  const [server, station, printer, scanner] = await Promise.all([
    startServer(data),
    startStation(scratchFolder()),
    startSocketPrinter(),
    startPseudoTerminal(),
  ]);
  onTestFinished(async () => void (await Promise.all([printer.unplug(), scanner.close()])));
  const api = await serverClient(server.url);
  const add = (list: string, values: object) => api.lists.add.mutate({ list, values });

  const { roles } = await api.access.roles.query();
  for (const login of ['registrar', 'bursar', 'cashier', 'supervisor']) {
    const roleId = roles.find(({ code }) => code === login.toUpperCase())!.id;
    await api.access.saveUser.mutate({
      login,
      name: `The ${login}`,
      password: PASSWORD,
      active: true,
      roles: [{ roleId, campusId: null }],
    });
  }
  const today = formatsFor({ country: 'KE', timeZone: 'Africa/Nairobi' }).dayOf(new Date());
  const programmeId = await add('programmes', { code: 'DICT', name: 'Information Technology' });
  const termId = await add('terms', {
    code: 'T1',
    name: 'Term 1',
    startsOn: addDays(today, -7),
    endsOn: addDays(today, 80),
  });
  const line = async (name: string, priority: number, written: string) => ({
    voteHeadId: await add('vote-heads', { code: `E-${name}`, name, priority, accountId: '410100' }),
    amount: amount(written),
    frequency: 'term' as const,
  });
  await api.fees.saveStructure.mutate({
    name: 'Diploma',
    programmeId,
    lines: [await line('Tuition', 10, '20,000'), await line('Hostel', 20, '5,000')],
  });
  const campus = await api.lookups.get.query({ lookup: 'campuses', id: 'MAIN' });
  const { enrolmentCode } = await api.workstations.invite.mutate({
    code: 'T1',
    name: 'Window 1',
    campusId: campus.id,
  });
  const procedures = await stationClient(station.url);

  return {
    data,
    server,
    station,
    procedures,
    printer,
    scanner,
    api,
    enrolmentCode,
    programmeId,
    termId,
    today,
    /** What the administrator does once, after enrolment. */
    async connectDevices() {
      await procedures.session.signIn.mutate({ login: 'admin', password: PASSWORD });
      await procedures.devices.configure.mutate({
        printer: printer.settings,
        scanner: { address: scanner.path },
      });
      while (
        !JSON.stringify((await procedures.devices.readerStatus.query()).scanner).includes('ready')
      )
        await new Promise((resolve) => setTimeout(resolve, 50));
      await procedures.session.signOut.mutate();
    },
  };
}
