// Bundles GraphiQL into dist/graphiql, unless that is newer than all it is made from.
import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

const root = resolve('apps/api/graphiql');
const outDir = resolve('dist/graphiql');

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = [...readdirSync(root).map((name) => resolve(root, name)), 'node_modules/graphiql/package.json'];

if (Math.max(...sources.map(changed)) >= changed(resolve(outDir, 'index.html'))) {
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
