import type { Instant } from '#shared/dates.ts';
import release from '../../../package.json' with { type: 'json' };
import { operatorOf } from '../access/actors.ts';
import { countOpenAlerts } from '../alerts/alert-list.ts';
import type { Route } from '../http/route.ts';
import { hooksFor, type Hooks } from '../module.ts';
import type { Platform } from '../platform.ts';
import { read, type Work } from '../work.ts';
import { healthOf } from './health.ts';
import { freeBytesIn } from './servers.ts';

const BOUNDS_SECONDS = [0.01, 0.05, 0.25, 1, 5, 30];

interface Sample {
  suffix?: string;
  labels?: Record<string, string | number>;
  value: number;
}

export interface Metric {
  name: string;
  type: 'counter' | 'gauge' | 'histogram';
  help: string;
  samples: Sample[];
}

declare module '../module.ts' {
  interface Hooks {
    /** A module's own figures for `/metrics`. */
    metrics(work: Work): Promise<Metric[]>;
  }
}

export const countRequest: Hooks['requestServed'] = (
  { vitals },
  { name, status, milliseconds },
) => {
  const timings = vitals.requests.get(name) ?? {
    byStatus: new Map<number, number>(),
    within: [],
    seconds: 0,
  };
  vitals.requests.set(name, timings);
  const seconds = milliseconds / 1000;
  timings.byStatus.set(status, (timings.byStatus.get(status) ?? 0) + 1);
  timings.seconds += seconds;
  timings.within = BOUNDS_SECONDS.map(
    (bound, index) => (timings.within[index] ?? 0) + (seconds <= bound ? 1 : 0),
  );
};

/** Prometheus' text format, version 0.0.4. */
export const metricsRoute: Route = {
  method: 'GET',
  url: '/metrics',
  access: 'metrics.read',
  async answer({ platform }, _request, reply) {
    const metrics = [
      ...(await read(operatorOf(platform), institutionMetrics)),
      ...(await processMetrics(platform)),
      ...requestMetrics(platform),
    ];
    return reply
      .header('cache-control', 'no-store')
      .type('text/plain; version=0.0.4; charset=utf-8')
      .send(metrics.map(textOf).join(''));
  },
};

export function gauge(
  name: string,
  help: string,
  value: number,
  labels?: Sample['labels'],
): Metric {
  return { name, help, type: 'gauge', samples: [{ value, labels }] };
}

function secondsOf(instant: Instant | null): number {
  return instant ? Date.parse(instant) / 1000 : 0;
}

async function institutionMetrics(work: Work): Promise<Metric[]> {
  const { database, servers, jobs, backups } = await healthOf(work);
  const metrics: Metric[] = [
    gauge('daftari_build_info', 'The release and the database engine.', 1, {
      version: release.version,
      engine: database.engine,
    }),
    gauge(
      'daftari_database_ping_seconds',
      'The time of the smallest query.',
      database.milliseconds / 1000,
    ),
    gauge('daftari_database_full', '1 while writes fail for want of space.', Number(database.full)),
    gauge(
      'daftari_servers',
      'Server processes that are running.',
      servers.filter(({ running }) => running).length,
    ),
    gauge('daftari_alerts_open', 'Alerts that nobody has seen to.', await countOpenAlerts(work.db)),
    gauge(
      'daftari_backup_last_success_timestamp_seconds',
      'The last backup, or 0.',
      secondsOf(backups.lastAt),
    ),
    gauge(
      'daftari_backup_last_copy_timestamp_seconds',
      'The last backup with a second copy, or 0.',
      secondsOf(backups.lastCopiedAt),
    ),
    gauge(
      'daftari_backup_last_trial_timestamp_seconds',
      'The last trial restore that passed, or 0.',
      secondsOf(backups.lastTriedAt),
    ),
    {
      name: 'daftari_jobs',
      type: 'gauge',
      help: 'Jobs of the last seven days.',
      samples: Object.entries(jobs).map(([status, value]) => ({ labels: { status }, value })),
    },
  ];
  for (const more of hooksFor(work.platform, 'metrics')) metrics.push(...(await more(work)));
  return metrics;
}

async function processMetrics({ vitals, dataFolder }: Platform): Promise<Metric[]> {
  const { user, system } = process.cpuUsage();
  return [
    gauge(
      'daftari_disk_free_bytes',
      'Room on the disk of the data folder.',
      await freeBytesIn(dataFolder),
    ),
    gauge('process_start_time_seconds', 'When the process started.', secondsOf(vitals.startedAt)),
    gauge('process_resident_memory_bytes', 'Resident memory.', process.memoryUsage.rss()),
    {
      name: 'process_cpu_seconds_total',
      type: 'counter',
      help: 'Processor time used.',
      samples: [{ value: (user + system) / 1e6 }],
    },
  ];
}

function requestMetrics({ vitals }: Platform): Metric[] {
  const requests = [...vitals.requests];
  return [
    {
      name: 'daftari_requests_total',
      type: 'counter',
      help: 'Requests answered, by procedure or route.',
      samples: requests.flatMap(([name, { byStatus }]) =>
        Array.from(byStatus, ([status, value]) => ({ labels: { name, status }, value })),
      ),
    },
    {
      name: 'daftari_request_duration_seconds',
      type: 'histogram',
      help: 'The time taken to answer.',
      samples: requests.flatMap(([name, { byStatus, within, seconds }]): Sample[] => {
        const count = byStatus.values().reduce((sum, each) => sum + each, 0);
        return [
          ...BOUNDS_SECONDS.map((le, index) => ({
            suffix: '_bucket',
            labels: { name, le },
            value: within[index] ?? 0,
          })),
          { suffix: '_bucket', labels: { name, le: '+Inf' }, value: count },
          { suffix: '_sum', labels: { name }, value: seconds },
          { suffix: '_count', labels: { name }, value: count },
        ];
      }),
    },
  ];
}

function textOf({ name, type, help, samples }: Metric): string {
  const lines = samples.map(({ suffix = '', labels = {}, value }) => {
    const pairs = Object.entries(labels).map(
      ([key, text]) => `${key}="${String(text).replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`,
    );
    return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join()}}` : ''} ${value}\n`;
  });
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
