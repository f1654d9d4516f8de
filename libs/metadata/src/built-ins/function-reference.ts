import type { BuiltIn } from './built-in.js';
import { signatureOf } from './parameters.js';
import { BUILT_IN_FAMILIES } from './table.js';

const OPENING = `# Built-in functions

<!-- Made from the table in libs/metadata/src/built-ins by: npm run reports -->

Braces mark an argument that may be left out. A call always has parentheses, as in \`PI()\`. An error in an argument is the
result unless the entry says otherwise. [The language](language.md) explains values, members and the context.`;

/** The text of docs/functions.md. */
export function functionReference(): string {
  const contents = BUILT_IN_FAMILIES.map(({ title, builtIns }) => {
    const links = builtIns.map(({ name }) => `[${name}](#${name.toLowerCase()})`);
    return `- **${title}:** ${links.join(', ')}`;
  });
  const families = BUILT_IN_FAMILIES.flatMap(({ title, help, builtIns }) => [
    `## ${title}`,
    help,
    ...builtIns.flatMap(entryOf),
  ]);
  return `${[OPENING, contents.join('\n'), ...families].join('\n\n')}\n`;
}

function entryOf(builtIn: BuiltIn): string[] {
  const { name, aliases, help, example } = builtIn;
  const spellings = aliases ? ` It may also be spelled ${aliases.join(' or ')}.` : '';
  return [`### ${name}`, `\`${signatureOf(builtIn)}\``, help + spellings, `Example: \`${example}\``];
}
