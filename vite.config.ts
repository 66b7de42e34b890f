import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: join(import.meta.dirname, 'app-renderer'),
  plugins: [react()],
  logLevel: 'warn',
  build: {
    outDir: process.env.DAFTARI_RENDERER ?? '../dist/renderer',
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
  },
});
