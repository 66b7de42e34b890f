#!/usr/bin/env node
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureInstalled, handOver, isCheckout, root, runtime } from './runtime.js';

if (isCheckout) {
  ensureInstalled();
  (await import('./freshness.js')).ensureBuilt();
}

const command = join(root, 'dist', 'cli.js');
if (runtime() === process.execPath) await import(pathToFileURL(command).href);
else handOver([command, ...process.argv.slice(2)]);
