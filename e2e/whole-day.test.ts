import { expect, test } from 'vitest';
import { PASSWORD } from '#server/testing/office.ts';
import {
  accessibilityFaults,
  focusIsOn,
  goTo,
  keys,
  openPage,
  signIn,
  signOut,
  tabTo,
} from './support/browser.ts';
import { openCollege } from './support/college.ts';
import { daftari, startServer } from './support/processes.ts';

const CUT = Buffer.of(0x1d, 0x56);
const INITIALISE = Buffer.of(0x1b, 0x40);
const KICK_DRAWER = Buffer.of(0x1b, 0x70);
const line = (label, value) => Buffer.from(label + value.padStart(48 - label.length));

test(
  'a whole day by keyboard: admit, invoice, receipt, lose the server, receipt, close, read the books',
  { timeout: 420_000 },
  async () => {
    const { data, server, station, printer, scanner, enrolmentCode, connectDevices, today } =
      await openCollege();
    const number = `DICT/0001/${today.slice(0, 4)}`;
    const page = await openPage(station.url);
    const search = page.getByPlaceholder('Scan a card or slip');
    const press = async (name) => {
      await tabTo(page, page.getByRole('button', { name }).last());
      await keys(page, '{Enter}');
    };

    await focusIsOn(page.getByLabel('Server address'));
    await keys(page, server.url, '{Tab}', enrolmentCode, '{Enter}');
    await page.getByLabel('Login').waitFor();
    await connectDevices();

    // The registry admits her.
    await signIn(page, 'registrar', PASSWORD);
    await focusIsOn(page.getByRole('textbox').first());
    await keys(page, 'Amina Hassan');
    await tabTo(page, page.getByLabel('Programme'));
    await keys(page, 'infor', '{Control+Enter}');
    await page.getByRole('link', { name: number }).waitFor();
    await signOut(page, 'The registrar');

    // The bursar invoices the term.
    await signIn(page, 'bursar', PASSWORD);
    await goTo(page, 'term inv');
    await press(/^Invoice/);
    await focusIsOn(page.getByRole('dialog').getByLabel('Due'));
    await keys(page, '{Enter}');
    await page.getByRole('button', { name: 'Invoice 1 student' }).waitFor();
    await keys(page, '{Enter}');
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
    await signOut(page, 'The bursar');

    // The cashier scans her letter, and takes 22,000 out of 23,000.
    await signIn(page, 'cashier', PASSWORD);
    await focusIsOn(page.getByLabel('Float'));
    await keys(page, '1000', '{Enter}');
    await focusIsOn(search);
    await keys(page, 'amina');
    await page.getByRole('button', { name: /Amina Hassan.*25,000.00/ }).waitFor();
    await keys(page, '{Escape}');
    await scanner.write(`${number}\r\n`);
    await focusIsOn(page.getByLabel('Amount to pay'));
    await keys(page, '22000', '{Enter}', '23000');
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(printer.received).toEqual([]);
    await keys(page, '{Enter}');

    const first = await printer.job(0);
    for (const bytes of [
      INITIALISE,
      KICK_DRAWER,
      CUT,
      Buffer.from('Amina Hassan'),
      line('Number', 'T1-000001'),
      line('Tuition', '20,000.00'),
      line('Hostel', '2,000.00'),
      line('TOTAL KES', '22,000.00'),
      line('Change', '1,000.00'),
      line('Balance due', '3,000.00'),
    ]) {
      expect(first.bytes.includes(bytes), bytes.toString('latin1')).toBe(true);
    }
    expect(first.qrCodes).toEqual([
      expect.stringMatching(
        new RegExp(`^DAFTARI1:T1:T1-000001:[\\d-]+:22000.00:${number}:[\\w-]{86}$`),
      ),
    ]);
    await page.getByRole('status').filter({ hasText: 'Change1,000.00' }).waitFor();

    // The server goes down. She signs in again without it, and takes 4,000 by mobile money.
    await server.stop();
    await page.getByText('You are offline').waitFor();
    await signOut(page, 'The cashier');
    await signIn(page, 'cashier', PASSWORD);
    await focusIsOn(search);
    await keys(page, 'has am');
    await page.getByRole('button', { name: /Amina Hassan.*3,000.00/ }).waitFor();
    await keys(page, '{Enter}');
    await focusIsOn(page.getByLabel('Amount to pay'));
    await keys(page, '4000', '{F6}');
    await focusIsOn(page.getByRole('textbox', { name: 'Mobile money' }));
    await keys(page, '{Enter}', 'SKL4H7Q2X1', '{Enter}');

    const second = await printer.job(1);
    for (const bytes of [
      line('Number', 'T1-000002'),
      line('Hostel', '3,000.00'),
      line('Mobile money SKL4H7Q2X1', '4,000.00'),
      line('In credit', '1,000.00'),
      Buffer.from('Offline: balance as known'),
    ]) {
      expect(second.bytes.includes(bytes), bytes.toString('latin1')).toBe(true);
    }
    expect(second.drawerKicks).toEqual([]);
    await page.getByText(/\d to send/).waitFor();

    // The server returns. She counts 22,950, which is 50 short.
    await startServer(data, Number(new URL(server.url).port));
    await page.getByText('Online', { exact: true }).waitFor();
    await page.getByText(/\d to send/).waitFor({ state: 'hidden' });
    await keys(page, '{Alt+z}');
    await focusIsOn(page.getByLabel('Number of 1,000.00'));
    await keys(
      page,
      '22',
      '{Enter}',
      '1',
      '{Enter}',
      '2',
      '{Enter}',
      '{Enter}',
      '1',
      ...Array(6).fill('{Enter}'),
    );
    await page.getByText('You counted 22,950.00').waitFor();
    await keys(page, '{Enter}');
    const report = await printer.job(2);
    for (const bytes of [
      Buffer.from('Z REPORT'),
      line('Taken', '26,000.00'),
      line('Expected cash', '23,000.00'),
      line('Shortage', '50.00'),
    ]) {
      expect(report.bytes.includes(bytes), bytes.toString('latin1')).toBe(true);
    }
    await page.getByText('Z REPORT').waitFor();
    await page.getByText('PROVISIONAL').waitFor({ state: 'hidden' });

    // The receipt that was printed offline verifies by its own QR code.
    await goTo(page, 'verify');
    await focusIsOn(page.getByLabel('QR code or receipt number'));
    await expect
      .poll(
        async () => (
          await scanner.write(`${second.qrCodes[0]}\r\n`),
          page.getByText('Genuine', { exact: true }).count()
        ),
        { timeout: 30_000, interval: 1000 },
      )
      .toBe(1);
    await signOut(page, 'The cashier');

    // The bursar reads the trial balance, and follows a figure down to that receipt.
    await signIn(page, 'bursar', PASSWORD);
    await goTo(page, 'trial bal');
    const rows = () =>
      page.locator('.ag-row').evaluateAll((all) =>
        all
          .map((row) =>
            [...row.querySelectorAll('.ag-cell')].map((cell) => cell.textContent).join('|'),
          )
          .filter(Boolean)
          .toSorted(),
      );
    await expect
      .poll(rows, { timeout: 30_000 })
      .toEqual([
        '110200|Cash in safe|21,950.00|–',
        '110500|Mobile money|4,000.00|–',
        '120100|Receivables control|–|1,000.00',
        '410100|Fees|–|25,000.00',
        '590100|Cash shortages and excesses|50.00|–',
        'Total||26,000.00|26,000.00',
      ]);
    for (const cell of ['110500', 'T1-000002']) {
      await tabTo(page, page.getByRole('gridcell', { name: cell }));
      await keys(page, '{Enter}');
    }
    await page.getByRole('heading', { name: 'Receipt T1-000002' }).waitFor();
    expect(printer.received).toHaveLength(3);
    expect(daftari('check', '--data', data)).toMatchObject({ status: 0 });
  },
);
