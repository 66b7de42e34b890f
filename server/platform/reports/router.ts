import { z } from 'zod';
import { may, withPermission } from '../access/scope.ts';
import { runTask } from '../jobs/task.ts';
import { nothing, query, router } from '../rpc/procedures.ts';
import { EXPORT_FORMATS } from './export-formats.ts';
import { defaultParameters, reportNamed, reportRequestSchema, reportsOf } from './run-report.ts';
import { exportReport, readReportPage, summariseReport } from './tasks.ts';

const pageSchema = reportRequestSchema.extend({
  offset: z.int().nonnegative().default(0),
  limit: z.int().positive().max(1000).default(100),
});

export const reportsRouter = router({
  list: query('signed-in', nothing, async (work) =>
    reportsOf(work.platform).flatMap(({ name, title, group, description, permission }) =>
      group && may(work, permission) ? [{ name, title, group, description }] : [],
    ),
  ),
  describe: query('signed-in', z.object({ name: z.string() }), async (work, { name }) => {
    const { title, description, parameters, columns, chart, empty, permission } = await reportNamed(
      work,
      name,
    );
    return {
      title,
      description,
      parameters,
      columns,
      chart,
      empty,
      defaults: defaultParameters(withPermission(work, permission), parameters),
    };
  }),
  rows: query('signed-in', pageSchema, (work, input) => runTask(work, readReportPage, input)),
  summary: query('signed-in', reportRequestSchema, (work, input) =>
    runTask(work, summariseReport, input),
  ),
  export: query(
    'signed-in',
    reportRequestSchema.extend({ format: z.enum(EXPORT_FORMATS) }),
    (work, input) => runTask(work, exportReport, input),
  ),
});
