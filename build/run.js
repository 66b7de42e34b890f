// Runs a TypeScript script of the checkout on Node 24.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureInstalled, handOver, root } from './runtime.js';

// `prepare` comes through here in the middle of an install, which must not start another.
if (!existsSync(join(root, 'node_modules'))) ensureInstalled();
handOver(process.argv.slice(2));
