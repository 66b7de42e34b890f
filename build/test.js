import { join } from 'node:path';
import { ensureBuilt } from './freshness.js';
import { ensureInstalled, handOver, root } from './runtime.js';
import { ensureSystemTools } from './system-tools.js';

ensureInstalled();
ensureSystemTools();
ensureBuilt();
handOver([join(root, 'node_modules', 'vitest', 'vitest.mjs'), 'run', ...process.argv.slice(2)]);
