import { defineConfig } from 'vitest/config';
import { root } from '../build/runtime.js';

// Apart from `npm test`, because these are slow and install packages as root.
export default defineConfig({
  test: {
    root,
    name: 'installers',
    include: ['installers/*.test.ts'],
    globalSetup: ['installers/testing/install-tools.ts'],
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 120_000,
  },
});
