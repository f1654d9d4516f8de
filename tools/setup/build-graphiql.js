// Bundles GraphiQL into dist/graphiql, unless that is newer than all it is made from.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { isStale } from './freshness.js';

const root = resolve('apps/api/graphiql');
const outDir = resolve('dist/graphiql');

const sources = [...readdirSync(root).map((name) => resolve(root, name)), 'node_modules/graphiql/package.json'];

if (isStale(resolve(outDir, 'index.html'), sources)) {
  const { build } = await import('vite');
  await build({
    configFile: false,
    root,
    base: '/graphiql/',
    logLevel: 'error',
    worker: { format: 'es' },
    build: { outDir, emptyOutDir: true, reportCompressedSize: false, license: { fileName: 'licenses.md' } },
  });
}
