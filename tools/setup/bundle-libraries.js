// Joins the compiled modules of each library that the engine needs into one, which package.json's `imports` names.
// Node takes about a millisecond to load a module, and every command and every instance's thread loads hundreds.
import { readdirSync, rmSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { DIST, isStale, projectBuilds } from './freshness.js';

const LIBRARIES = ['types', 'parser', 'metadata', 'engine', 'folder'];

for (const library of process.argv.length > 2 ? LIBRARIES.filter((name) => name === process.argv[2]) : LIBRARIES) {
  const folder = join(DIST, library);
  if (!isStale(join(folder, 'bundle.js'), projectBuilds([library]))) continue;
  const { build } = await import('rolldown');
  for (const file of readdirSync(folder)) if (file.startsWith('bundle')) rmSync(join(folder, file));
  await build({
    input: join(folder, 'index.js'),
    platform: 'node',
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    // Keeps the loading of what a library imports on demand, such as the workbook reader, as late as it was.
    output: {
      dir: folder,
      entryFileNames: 'bundle.js',
      chunkFileNames: 'bundle-[name].js',
      minifyInternalExports: false,
    },
  });
}
