import { may } from '../access/scope.ts';
import { nothing, query, router } from '../rpc/procedures.ts';
import { importsOf } from './registration.ts';

export const importsRouter = router({
  list: query('signed-in', nothing, async (work) =>
    importsOf(work.platform)
      .filter((kind) => may(work, kind.permission))
      .map(({ name, title }) => ({ name, title })),
  ),
});
