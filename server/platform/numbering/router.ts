import { z } from 'zod';
import { textSchema } from '#shared/schemas.ts';
import { registered } from '../module.ts';
import { mutation, nothing, query, router } from '../rpc/procedures.ts';
import { patternOf } from './next-number.ts';
import { exampleTokens, setPattern } from './set-pattern.ts';

export const numberingRouter = router({
  list: query('settings.manage', nothing, (work) =>
    Promise.all(
      registered(work.platform, 'series').map(async (series) => ({
        name: series.name,
        title: series.title,
        pattern: await patternOf(work, series),
        tokens: exampleTokens(series, work.today),
      })),
    ),
  ),
  setPattern: mutation(
    'settings.manage',
    z.object({ series: z.string(), pattern: textSchema(60), was: z.string() }),
    setPattern,
  ),
});
