// Prints the declarations that the package ships, less what promises nothing: comments and private members.
import { readFileSync } from 'node:fs';

const declarations = readFileSync(new URL('../../dist/cubewright.d.ts', import.meta.url), 'utf8');
const lines = declarations
  .replace(/\/\*\*.*?\*\//gs, '')
  .split('\n')
  .map((line) => line.trimEnd())
  .filter((line) => line !== '' && line !== 'export { }' && !/^\s*(#private;|private (?!constructor))/.test(line));
console.log(lines.join('\n'));
