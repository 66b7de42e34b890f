import { expect, test } from 'vitest';
import { importFaults } from './import-rules.ts';

test.each([
  ['shared/money.ts', "import { x } from '#platform/work.ts';"],
  ['server/platform/work.ts', "import { post } from '#modules/ledger/index.ts';"],
  ['server/modules/ledger/post.ts', "import type {\n  Payer,\n} from '../receivables/index.ts';"],
  ['server/modules/cashiering/post.ts', "await import('#modules/students/index.ts');"],
  ['server/modules/fees/invoice.ts', "import { post } from '#modules/ledger/post.ts';"],
  ['app-main/station/link.ts', "import { app } from 'electron';"],
  ['app-renderer/kit/api.ts', "import { appRouter } from '#modules/registry.ts';"],
  ['app-renderer/kit/page.tsx', "export { Frame } from '../shell/frame.tsx';"],
])('%s may not say %s', (file, source) => {
  expect(importFaults(file, source)).toHaveLength(1);
});

test.each([
  ['server/modules/fees/invoice.ts', "import { post } from '#modules/ledger/index.ts';"],
  ['app-renderer/kit/api.ts', "import type { AppRouter } from '#modules/registry.ts';"],
  ['app-main/electron/main.ts', "import { app } from 'electron';"],
])('%s may say %s', (file, source) => {
  expect(importFaults(file, source)).toEqual([]);
});
