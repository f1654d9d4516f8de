// Builds the package when npm installs it from git, packs it or installs its dependencies.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// In a clone, npm also runs this before every `npx cubewright`, which must not wait for the compiler. And an install
// without dev dependencies has no compiler.
const canSkip = process.env.npm_command === 'exec' || !existsSync('node_modules/typescript');

if (!canSkip || !existsSync('dist/cli/index.js')) {
  // Standard output belongs to the command that npm was asked for, such as `npm pack --json`.
  const { status } = spawnSync(process.execPath, ['tools/setup/build.js', 'package'], {
    stdio: ['ignore', process.stderr, process.stderr],
  });
  process.exitCode = status ?? 1;
}
