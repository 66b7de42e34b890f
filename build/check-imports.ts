import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFaults } from './import-rules.ts';
import { root } from './runtime.js';

const files = globSync('{shared,server,app-main,app-renderer}/**/*.{ts,tsx}', { cwd: root }).map(
  (file) => file.replaceAll('\\', '/'),
);
const faults = files.flatMap((file) => importFaults(file, readFileSync(join(root, file), 'utf8')));
for (const fault of faults) console.error(fault);
console.log(`${files.length} files, ${faults.length} imports that point the wrong way`);
process.exitCode = faults.length > 0 ? 1 : 0;
