// Prints the lock file with each package's address in this machine's registry. Without one, npm first fetches and parses
// the list of all its versions, which is most of an install's time. The digests stay, so the packages are the same.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));
const registry = execSync('npm config get registry', { encoding: 'utf8' }).trim().replace(/\/$/, '');
for (const [path, entry] of Object.entries(lock.packages)) {
  const name = entry.name ?? path.split('node_modules/').at(-1);
  if (entry.integrity) entry.resolved = `${registry}/${name}/-/${basename(name)}-${entry.version}.tgz`;
}
console.log(JSON.stringify(lock));
