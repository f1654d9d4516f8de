// Installs the dependencies unless the pinned versions are there already, so that a fresh clone needs one command.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled([name, version]) {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === version.replace(/^npm:.+@/, '');
}

const { dependencies, devDependencies } = readJson('package.json');
if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // `npm ci` begins by deleting node_modules, which is a waste when one package has changed.
  const verb = existsSync('node_modules') ? 'install' : 'ci';
  const { status } = spawnSync(`npm ${verb} --include=dev --no-audit --no-fund`, { shell: true, stdio: 'inherit' });
  process.exitCode = status ?? 1;
}
