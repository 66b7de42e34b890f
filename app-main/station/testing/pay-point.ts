import { createTRPCClient, httpLink, type TRPCClient } from '@trpc/client';
import { onTestFinished } from 'vitest';
import { chargePayer, openPayer } from '#modules/receivables/index.ts';
import { appRouter } from '#modules/registry.ts';
import { listen } from '#platform/http/server.ts';
import { amount, openOffice, PASSWORD, type Api, type Office } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { newId } from '#shared/ids.ts';
import type { TenderKind } from '#shared/till/documents.ts';
import type { Slip } from '#shared/till/slip.ts';
import { httpTransport, type Transport } from '../http-transport.ts';
import type { StationRouter } from '../router.ts';
import { openStation, type Station } from '../station.ts';

type StationApi = TRPCClient<StationRouter>['station'];
type Issued = Awaited<ReturnType<StationApi['till']['issueReceipt']['mutate']>>;

export function textOf(slip: Slip): string {
  return slip
    .flatMap((line) =>
      line.kind === 'text' ? line.text : line.kind === 'pair' ? `${line.label} ${line.value}` : [],
    )
    .join('\n');
}

/** A real station, talking HTTP to the office's server over a cable that a test can pull. */
export interface Desk {
  folder: string;
  station: Station;
  api: StationApi;
  till: StationApi['till'];
  /** Replace it to lose, repeat or refuse messages. */
  cable: Transport;
  clockErrorMilliseconds: number;
  unplug(): void;
  plugIn(): Promise<void>;
  sync(): Promise<void>;
  signIn(login: string): Promise<unknown>;
  /** Stops the station and starts it again, running `meanwhile` in between. Nobody is signed in. */
  restart(meanwhile?: () => void): Promise<void>;
  /** Pays an account in one tender, which is cash unless it says otherwise. */
  pay(
    payerId: string,
    written: string,
    tender?: { kind: TenderKind; reference: string },
  ): Promise<Issued>;
  /** Closes the shift with this much in one-shilling coins. */
  close(counted: string): Promise<string>;
}

export interface PayPoint {
  office: Office;
  supervisor: Api;
  serverUrl: string;
  /** Enrols a workstation, signs the cashier in, and opens a shift with a float of 1,000. */
  openDesk(code?: string): Promise<Desk>;
  /** Starts a station on an existing folder. */
  startDesk(folder: string): Desk;
  /** Opens an account that owes 20,000 tuition and then 5,000 hostel. */
  student(number: string, name?: string): Promise<string>;
  exceptions(): Promise<{ id: string; kind: string; receiptId: string }[]>;
}

export async function openPayPoint(): Promise<PayPoint> {
  const office = await openOffice();
  const server = await listen(office.platform, appRouter, { host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  await office.as('cashier');
  const supervisor = await office.as('supervisor');
  const campusId = (await office.api.lookups.get({ lookup: 'campuses', id: 'MAIN' })).id;
  const hostel = await office.add('vote-heads', {
    code: 'T-HOSTEL',
    name: 'Hostel',
    priority: 20,
    accountId: '410100',
  });
  const tuition = await office.add('vote-heads', {
    code: 'T-TUITION',
    name: 'Tuition',
    priority: 10,
    accountId: '410100',
  });
  const startDesk = (folder: string): Desk => deskIn(folder, office);

  return {
    office,
    supervisor,
    startDesk,
    serverUrl: server.url,
    async openDesk(code = 'T1') {
      const desk = startDesk(scratchFolder());
      const { enrolmentCode } = await office.api.workstations.invite({
        code,
        name: `Counter ${code}`,
        campusId,
      });
      await desk.api.session.enrol.mutate({ serverUrl: server.url, enrolmentCode });
      await desk.sync();
      await desk.signIn('cashier');
      await desk.till.openShift.mutate({ float: amount('1,000') });
      return desk;
    },
    student: (number, name = `Student ${number}`) =>
      office.run(async (work) => {
        const payerId = await openPayer(work, {
          number,
          name,
          kind: 'student',
          detail: null,
          ownerId: null,
          campusId,
        });
        const lines = [
          { voteHeadId: hostel, amount: amount('5,000') },
          { voteHeadId: tuition, amount: amount('20,000') },
        ];
        await chargePayer(work, {
          payerId,
          kind: 'invoice',
          date: work.today,
          dueOn: work.today,
          narration: 'Term 1',
          lines,
        });
        return payerId;
      }),
    exceptions: async () =>
      (await office.api.reports.rows({ name: 'till-exceptions' })).map(
        ({ id, kind, receiptId }) => ({
          id: String(id),
          kind: String(kind),
          receiptId: String(receiptId),
        }),
      ),
  };
}

function deskIn(folder: string, office: Office): Desk {
  const start = (): Station =>
    openStation({
      folder,
      automatic: false,
      transport: (url, request) => desk.cable(url, request),
      clock: () => new Date(office.platform.clock().getTime() + desk.clockErrorMilliseconds),
    });
  const api = createTRPCClient<StationRouter>({
    links: [
      httpLink({
        url: 'http://station/trpc',
        fetch: (url, init) => desk.station.fetch(new Request(url, init as RequestInit)),
      }),
    ],
  }).station;

  const desk: Desk = {
    folder,
    api,
    till: api.till,
    station: start(),
    cable: httpTransport,
    clockErrorMilliseconds: 0,
    unplug: () => void (desk.cable = () => Promise.reject(new Error('The cable is out'))),
    plugIn() {
      desk.cable = httpTransport;
      return desk.sync();
    },
    sync: () => desk.station.sync.round(),
    signIn: (login) => api.session.signIn.mutate({ login, password: PASSWORD }),
    async restart(meanwhile) {
      await desk.station.close();
      meanwhile?.();
      desk.station = start();
    },
    pay: (payerId, written, tender) =>
      api.till.issueReceipt.mutate({
        id: newId(),
        for: { kind: 'account', payerId, amount: amount(written) },
        tenders: [{ kind: 'cash', ...tender, amount: amount(written) }],
      }),
    close: async (counted) =>
      textOf(
        (
          await api.till.closeShift.mutate({
            counts: [{ value: amount('1'), count: amount(counted) / 100 }],
          })
        ).slip,
      ),
  };
  onTestFinished(() => desk.station.close());
  return desk;
}
