// Joins each program with the packages that it imports, in dist/bundled, where the command looks first. Node spends
// most of a start on finding and reading thousands of modules, and the tests start hundreds of processes and threads.
// What is left is mostly compiling, so V8's bytecode is saved too.
// The bundles hold other people's code, so they are not packed: an installed package runs the modules themselves.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { DIST, isStale, projectBuilds, ROOT } from './freshness.js';
import runner from './run-bundle.cjs';

/** All that is started as a process or a thread. One that is not listed runs from its modules, only more slowly. */
const PROGRAMS = [
  'cli/index.js',
  'api/main.js',
  'admin/main.js',
  'admin/folders/folder-thread.js',
  'worker/main.js',
  'worker/instance/thread.js',
  'worker/sweeps/thread.js',
];

const BUNDLED = join(DIST, 'bundled');
const RUNNER = join(import.meta.dirname, 'run-bundle.cjs');
const DONE = join(BUNDLED, '.done');

const bundleOf = (program) => program.replaceAll('/', '-');
const fromBundles = (path) => relative(BUNDLED, path).replaceAll(sep, '/');

const REDIRECTS = Object.fromEntries(PROGRAMS.map((program) => [`../${program}`, `./${bundleOf(program)}`]));
const PROGRAM_URL = `function programUrl(path, base) {
  const url = new URL(path, base);
  const here = (path) => new URL(path, import.meta.url);
  return here(Object.entries(${JSON.stringify(REDIRECTS)}).find(([from]) => here(from).href === url.href)?.[1] ?? url);
}`;

/** Gives each module its own place as `import.meta.url`, and turns the URL of a program into that of its bundle. */
const keepPlaces = {
  name: 'keep-places',
  transform: {
    filter: { code: 'import.meta.url' },
    handler(code, id) {
      const placed = code
        .replace(/new URL\((?=[^()]+, import\.meta\.url\))/g, 'programUrl(')
        .replaceAll('import.meta.url', `new URL(${JSON.stringify(fromBundles(id))}, import.meta.url).href`);
      return `${placed}\n${PROGRAM_URL}`;
    },
  },
};

/** pg tells whether it runs on Cloudflare by making a `Response`, for which Node 20 loads all of `fetch` in each thread. */
const skipProbe = {
  name: 'skip-probe',
  transform: {
    filter: { id: '**/pg/lib/stream.js' },
    handler: (code) => code.replace('if (isCloudflareRuntime())', 'if (false)'),
  },
};

/** Nest names optional packages that are not installed. */
const isExpected = ({ code, id }) =>
  code === 'INEFFECTIVE_DYNAMIC_IMPORT' || (code === 'UNRESOLVED_IMPORT' && id?.includes('node_modules'));

/** Node takes bytecode for a script, but not for a module. */
const FOR_BYTECODE = {
  format: 'cjs',
  strict: true,
  dynamicImportInCjs: false,
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
};

/** V8 would leave out each function that has not run. It takes bytecode only under the flags that saved it. */
function saveBytecode(file) {
  setFlagsFromString('--no-lazy');
  const script = runner.compile(file);
  setFlagsFromString('--lazy');
  writeFileSync(`${file}.bytecode`, script.createCachedData());
}

// Nx builds one project at a time, which leaves the bundles out of date and too little to make them from.
if (process.argv.includes('--drop')) {
  rmSync(BUNDLED, { recursive: true, force: true });
} else if (isStale(DONE, [...projectBuilds(), join(ROOT, 'package-lock.json'), import.meta.filename, RUNNER])) {
  const { build } = await import('rolldown');
  rmSync(BUNDLED, { recursive: true, force: true });
  const { output } = await build({
    input: Object.fromEntries(PROGRAMS.map((program) => [bundleOf(program), join(DIST, program)])),
    platform: 'node',
    tsconfig: false,
    // The very files that Node would load.
    resolve: { mainFields: ['main'] },
    plugins: [keepPlaces, skipProbe],
    onLog: (level, log, report) => isExpected(log) || report(level, log),
    // Nest names a GraphQL type after its class.
    output: { dir: BUNDLED, ...FOR_BYTECODE, keepNames: true, comments: false },
  });
  for (const { fileName } of output) saveBytecode(join(BUNDLED, fileName));
  copyFileSync(RUNNER, join(BUNDLED, 'run-bundle.cjs'));
  writeFileSync(join(BUNDLED, 'package.json'), '{ "type": "commonjs" }');
  for (const name of PROGRAMS.map(bundleOf))
    writeFileSync(join(BUNDLED, name), `require('./run-bundle.cjs').run('./${name}.cjs');`);
  writeFileSync(DONE, '');
}
