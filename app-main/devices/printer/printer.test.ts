import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '#server/testing/scratch.ts';
import { t } from '#shared/texts/index.ts';
import { openTestDevices } from '../testing/open-test-devices.ts';
import { printerMechanism } from '../testing/printer-mechanism.ts';
import { startPseudoTerminal } from '../testing/pseudo-terminal.ts';
import { startSocketPrinter } from '../testing/socket-printer.ts';

const receipt = (number) => [{ kind: 'text', text: `Receipt ${number}` }];
const PRINTED = { status: 'printed' };
const fault = (id, values?) => ({ status: 'fault', message: t(id, values) });

function devicesWith(printer?) {
  const devices = openTestDevices({ printer });
  onTestFinished(() => devices.close());
  return devices;
}

async function connect(connection, { answersStatus = true, ...profile } = {}) {
  if (connection === 'tcp') {
    const printer = Object.assign(await startSocketPrinter(), { answersStatus });
    onTestFinished(() => printer.unplug());
    return { printer, cable: printer, devices: devicesWith({ ...printer.settings, ...profile }) };
  }
  const printer = Object.assign(printerMechanism(), { answersStatus });
  const cable = await startPseudoTerminal(printer.attach);
  onTestFinished(() => cable.close());
  return { printer, cable, devices: devicesWith({ connection, address: cable.path, ...profile }) };
}

describe.each(['tcp', 'serial', 'file'])('a printer over %s', (connection) => {
  test('prints receipts whole and in order, and opens the drawer when asked', async () => {
    const { printer, devices } = await connect(connection);
    const long = Array.from({ length: 1500 }, (_, row) => receipt(row)[0]);

    const outcomes = await Promise.all([
      devices.print(receipt(1), { openDrawer: true }),
      devices.print(long),
      devices.print(receipt(3)),
    ]);

    expect(outcomes).toEqual([PRINTED, PRINTED, PRINTED]);
    expect(printer.jobs().map((job) => [job.text.trim(), job.drawerKicks, job.cuts])).toEqual([
      ['Receipt 1', [2], 1],
      [long.map(({ text }) => text).join('\n'), [], 1],
      ['Receipt 3', [], 1],
    ]);
  });

  test('without paper it is sent no receipt, but the drawer opens for the change', async () => {
    const { printer, devices } = await connect(connection);
    printer.paper = 'out';

    expect(await devices.print(receipt(1), { openDrawer: true })).toEqual(
      fault('devices.printer.paper-out'),
    );
    expect(await printer.job(0)).toMatchObject({ text: '', drawerKicks: [2] });

    printer.paper = 'low';
    expect(await devices.print(receipt(1))).toEqual(PRINTED);
    expect((await devices.printerStatus()).state).toBe('warning');
  });

  test('is a fault while unplugged, and prints again once plugged in', async () => {
    const { printer, cable, devices } = await connect(connection);
    expect((await devices.printerStatus()).state).toBe('ready');

    await cable.unplug();
    expect(await devices.print(receipt(1))).toEqual(
      connection === 'tcp'
        ? fault('devices.unreachable', { address: `127.0.0.1:${printer.settings.port}` })
        : fault('devices.unplugged', { address: cable.path }),
    );

    await cable.plugIn();
    expect(await devices.print(receipt(2))).toEqual(PRINTED);
    expect(printer.jobs().map((job) => job.text.trim())).toEqual(['Receipt 2']);
  });

  test('still prints if it never answers status', async () => {
    const { printer, devices } = await connect(connection, { answersStatus: false });

    expect(await devices.print(receipt(1))).toEqual(PRINTED);
    expect((await printer.job(0)).text).toContain('Receipt 1');
    expect((await devices.printerStatus()).state).toBe('unconfirmed');
  });
});

test('an open cover, and paper that ends during the receipt, are faults', async () => {
  const { printer, devices } = await connect('tcp');
  printer.coverOpen = true;
  expect(await devices.print(receipt(1))).toEqual(fault('devices.printer.cover-open'));

  printer.coverOpen = false;
  printer.onJob = () => (printer.paper = 'out');
  expect(await devices.print(receipt(1))).toEqual(fault('devices.printer.paper-out'));
});

test('a connection that breaks during the receipt is a fault', async () => {
  const { printer, devices } = await connect('tcp');
  printer.onJob = () => void printer.unplug();

  expect(await devices.print(receipt(1))).toEqual(fault('devices.dropped'));
});

test('a serial printer that is switched off is noticed by its silence', async () => {
  const { printer, devices } = await connect('serial');
  expect(await devices.print(receipt(1))).toEqual(PRINTED);

  printer.answersStatus = false;
  expect(await devices.print(receipt(2))).toEqual(fault('devices.no-answer'));
  expect(printer.received).toHaveLength(1);
});

test('the drawer alone is one whole pulse on its pin, with no paper', async () => {
  const { printer, devices } = await connect('tcp', { drawer: 'pin-5' });

  expect(await devices.openDrawer()).toEqual(PRINTED);
  expect(printer.received).toEqual([Buffer.from([0x1b, 0x70, 1, 50, 250])]);
});

test('a new workstation has no printer', async () => {
  const devices = devicesWith();

  expect(devices.settings().printer).toMatchObject({ connection: 'none', address: '' });
  expect(await devices.print(receipt(1))).toEqual({ status: 'no-printer' });
});

test.each(['file', 'serial'])(
  'a %s setting never writes to an ordinary file',
  async (connection) => {
    const folder = scratchFolder();
    const [books, later] = [join(folder, 'books.txt'), join(folder, 'later')];
    writeFileSync(books, 'the books');
    const devices = devicesWith();

    await expect(
      devices.configure({ printer: { connection, address: books } }),
    ).rejects.toBeRefusal('devices.not-a-device', 'address');
    expect(devices.settings().printer.connection).toBe('none');

    await devices.configure({ printer: { connection, address: later } });
    expect(await devices.print(receipt(1))).toEqual(fault('devices.unplugged', { address: later }));
    expect(existsSync(later)).toBe(false);

    symlinkSync(books, later);
    expect(await devices.print(receipt(1))).toEqual(
      fault('devices.not-a-device', { address: later }),
    );
    expect(readFileSync(books, 'utf8')).toBe('the books');
  },
);

test.each([
  ['tcp', '', 'input.required'],
  ['tcp', '127.0.0.1:9100', 'devices.not-a-host'],
  ['share', String.raw`\\localhost\books\ledger.xlsx`, 'devices.not-a-share'],
  ['share', String.raw`C:\ledger.xlsx`, 'devices.not-a-share'],
])('the %s address "%s" is refused', async (connection, address, id) => {
  await expect(devicesWith().configure({ printer: { connection, address } })).rejects.toBeRefusal(
    id,
  );
});
