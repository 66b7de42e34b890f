import { refuse } from '#shared/refusal.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import type { FileContent } from '#shared/schemas.ts';
import type { Task } from '../jobs/task.ts';
import { read, readSnapshot } from '../work.ts';
import { captionsOf, EXPORTERS, type ExportFormat } from './export-formats.ts';
import { openReport, type ReportRequest } from './run-report.ts';

export const readReportPage: Task<ReportRequest & { offset: number; limit: number }, ReportRow[]> =
  {
    name: 'reports.rows',
    run: (caller, request) =>
      read(caller, async (work) => (await openReport(work, request)).rows(request)),
  };

export const summariseReport: Task<
  ReportRequest,
  { count: number; totals: Record<string, number>; chart: ReportRow[] }
> = {
  name: 'reports.summary',
  run: (caller, request) =>
    read(caller, async (work) => {
      const open = await openReport(work, request);
      return { ...(await open.summary()), chart: await open.chart() };
    }),
};

export const exportReport: Task<ReportRequest & { format: ExportFormat }, FileContent> = {
  name: 'reports.export',
  run: (caller, request) =>
    readSnapshot(caller, async (work) => {
      const open = await openReport(work, request);
      const exporter = EXPORTERS[request.format];
      const { count, totals } = await open.summary();
      if (count > exporter.maxRows)
        throw refuse('report.too-long', {
          rows: work.formats.integer(count),
          most: work.formats.integer(exporter.maxRows),
        });
      const rows = await open.rows({ offset: 0, limit: exporter.maxRows });
      const captions = await captionsOf(work, open, request);
      const content = await exporter.write(work, { report: open.report, captions, rows, totals });
      return {
        name: `${open.report.name}-${work.today}.${exporter.extension}`,
        type: exporter.type,
        base64: content.toString('base64'),
      };
    }),
};
