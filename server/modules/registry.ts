import { apiModule } from '#platform/api/module.ts';
import type { Module } from '#platform/module.ts';
import { platformModules, platformRouters } from '#platform/registration.ts';
import { router } from '#platform/rpc/procedures.ts';
import { cashieringModule } from './cashiering/module.ts';
import { cashieringRouter } from './cashiering/router.ts';
import { feesModule } from './fees/module.ts';
import { feesRouter } from './fees/router.ts';
import { ledgerModule } from './ledger/module.ts';
import { ledgerRouter } from './ledger/router.ts';
import { peopleModule } from './people/module.ts';
import { receivablesModule } from './receivables/module.ts';
import { receivablesRouter } from './receivables/router.ts';
import { studentsModule } from './students/module.ts';
import { studentsRouter } from './students/router.ts';

/** In the order of their dependencies, which is also the order of their migrations. */
export const modules: readonly Module[] = [
  ...platformModules,
  apiModule(() => appRouter),
  peopleModule,
  ledgerModule,
  receivablesModule,
  cashieringModule,
  studentsModule,
  feesModule,
];

export const appRouter = router({
  ...platformRouters,
  ledger: ledgerRouter,
  receivables: receivablesRouter,
  cashiering: cashieringRouter,
  students: studentsRouter,
  fees: feesRouter,
});

export type AppRouter = typeof appRouter;
