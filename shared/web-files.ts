import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
};

const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  'frame-src blob:',
  'object-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
].join('; ');

/** Serves the built renderer from a folder. The server and the station both do this. */
export async function webFile(folder: string, path: string): Promise<Response> {
  const name = path === '/' ? '/index.html' : path;
  const type = TYPES[extname(name)];
  const missing = new Response(null, { status: 404 });
  if (!type || !/^\/(assets\/)?\w[\w.-]*$/.test(name)) return missing;
  try {
    return new Response(await readFile(join(folder, name)), {
      headers: {
        'content-type': type,
        'content-security-policy': POLICY,
        'x-content-type-options': 'nosniff',
        'cache-control': name.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      },
    });
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return missing;
    throw error;
  }
}

/** The built renderer: beside this file in the bundle, and under `dist` when run from source. */
export function rendererFolder(): string {
  return (
    process.env.DAFTARI_RENDERER ??
    join(
      import.meta.dirname,
      import.meta.filename.endsWith('.ts') ? '../dist/renderer' : 'renderer',
    )
  );
}
