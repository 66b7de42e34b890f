import { EventEmitter, once } from 'node:events';
import type { Duplex } from 'node:stream';
import { readEscPos, type PrintedJob } from './read-escpos.ts';

export interface PrinterMechanism {
  /** Each job's bytes, without the status requests around it. */
  received: Buffer[];
  jobs(): PrintedJob[];
  /** Waits until the job with this index, counted from 0, has arrived. */
  job(index: number): Promise<PrintedJob>;
  paper: 'in' | 'low' | 'out';
  coverOpen: boolean;
  answersStatus: boolean;
  /** Called as each job arrives, before the status request behind it is answered. */
  onJob?: () => void;
  attach(line: Duplex): void;
}

const STATUS_REQUEST = Buffer.of(0x10, 0x04);
const JOB_TIMEOUT_MILLISECONDS = 30_000;

/** A stand-in printer without its cable. Like a real one, it answers DLE EOT wherever it occurs. */
export function printerMechanism(): PrinterMechanism {
  const arrivals = new EventEmitter();

  function statusByte(request: number): number {
    const { paper, coverOpen } = printer;
    if (request === 2) return 0x12 | (coverOpen ? 0x04 : 0) | (paper === 'out' ? 0x20 : 0);
    if (request === 4) return 0x12 | { in: 0, low: 0x0c, out: 0x6c }[paper];
    return 0x12;
  }

  function record(bytes: Buffer): void {
    if (bytes.length === 0) return;
    printer.received.push(bytes);
    printer.onJob?.();
    arrivals.emit('job');
  }

  const printer: PrinterMechanism = {
    received: [],
    paper: 'in',
    coverOpen: false,
    answersStatus: true,
    jobs: () => printer.received.map(readEscPos),
    async job(index) {
      const signal = AbortSignal.timeout(JOB_TIMEOUT_MILLISECONDS);
      for (;;) {
        const bytes = printer.received[index];
        if (bytes) return readEscPos(bytes);
        await once(arrivals, 'job', { signal });
      }
    },
    attach(line) {
      let pending = Buffer.alloc(0);
      line.on('data', (chunk: Buffer) => {
        pending = Buffer.concat([pending, chunk]);
        for (;;) {
          const at = pending.indexOf(STATUS_REQUEST);
          const request = pending[at + 2];
          if (at < 0 || request === undefined) return;
          record(pending.subarray(0, at));
          pending = pending.subarray(at + 3);
          if (printer.answersStatus && line.writable) line.write(Buffer.of(statusByte(request)));
        }
      });
      line.on('error', () => line.destroy()).on('close', () => record(pending));
    },
  };
  return printer;
}
