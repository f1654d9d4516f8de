// `node tools/setup/build.js GOAL` takes the steps of one goal. They share a process, since each is skipped if nothing
// has changed, and starting it would then be most of the time.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const step = (name) => () => import(`./${name}.js`);

function runCompiler() {
  const args = ['node_modules/typescript-native/bin/tsc', '-b'];
  process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
}

const MODULES = [runCompiler, step('bundle-libraries')];
const PROGRAMS = [step('bundle-programs')];
const THE_REST = [step('bundle-declarations'), step('build-graphiql'), step('build-console')];

const GOALS = {
  compile: [...MODULES, ...PROGRAMS],
  build: [...MODULES, ...PROGRAMS, ...THE_REST],
  setup: [step('install'), ...MODULES, ...PROGRAMS, ...THE_REST],
  // The package does without the programs' bundles, but those that are there must not fall behind.
  package: [...MODULES, ...(existsSync('dist/bundled') ? PROGRAMS : []), ...THE_REST],
};

// The steps have arguments of their own.
const [goal] = process.argv.splice(2);
for (const take of GOALS[goal]) {
  await take();
  if (process.exitCode) break;
}
