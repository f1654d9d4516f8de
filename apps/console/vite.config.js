import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const fromRoot = (path) => resolve(import.meta.dirname, '../..', path);

/** `npx vite apps/console` serves the sources with hot reload, in front of a server at this address. */
const SERVER = process.env.CUBEWRIGHT_URL ?? 'http://127.0.0.1:4000';

export default defineConfig({
  root: import.meta.dirname,
  cacheDir: fromRoot('node_modules/.cache/vite'),
  resolve: {
    alias: Object.fromEntries(
      ['types', 'parser', 'metadata'].map((lib) => [`#${lib}`, fromRoot(`libs/${lib}/src/index.ts`)]),
    ),
  },
  server: { proxy: { '^/(graphql|admin/|files)': { target: SERVER, ws: true } } },
  build: {
    outDir: fromRoot('dist/console'),
    emptyOutDir: true,
    reportCompressedSize: false,
    license: { fileName: 'licenses.md' },
  },
});
