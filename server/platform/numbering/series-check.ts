import { fillSequence } from '#shared/number-patterns.ts';
import { t } from '#shared/texts/index.ts';
import type { Check } from '../checks/check.ts';
import { snakeCase } from '../database/compilers.ts';
import { MAX_IN_LIST } from '../database/queries.ts';
import { registered } from '../module.ts';
import { issuedAmong } from './next-number.ts';

export const seriesHaveNoGaps: Check = {
  name: 'series',
  title: 'check.series',
  async *faults(work) {
    for (const series of registered(work.platform, 'series')) {
      const runs = await work.db
        .selectFrom('numberCounters as counter')
        .innerJoin('numberRuns as run', 'run.counterId', 'counter.id')
        .select(['counter.id', 'counter.lastSeq', 'run.firstSeq', 'run.template'])
        .where('counter.series', '=', series.name)
        .orderBy('counter.id')
        .orderBy('run.firstSeq')
        .execute();

      for (const [index, run] of runs.entries()) {
        const next = runs[index + 1];
        const last = next?.id === run.id ? next.firstSeq - 1 : run.lastSeq;
        for (let from = run.firstSeq; from <= last; from += MAX_IN_LIST) {
          const expected = Array.from(
            { length: Math.min(MAX_IN_LIST, last - from + 1) },
            (_, step) => fillSequence(run.template, from + step),
          );
          const issued = await issuedAmong(work, series, expected);
          for (const number of expected) {
            if (!issued.has(number))
              yield t('fault.number-missing', { number, table: snakeCase(series.table) });
          }
        }
      }
    }
  },
};
