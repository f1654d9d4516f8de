import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** A fenced block, such as one that opens with "yaml file=plan/model.yaml". */
export interface Sample {
  language: string;
  marks: Partial<Record<string, string>>;
  text: string;
  /** Page and line. */
  place: string;
}

const within = (folder: string) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

export const PAGES = [
  'README.md',
  ...within('docs'),
  ...within('examples').map((folder) => `${folder}/README.md`),
].filter((path) => path.endsWith('.md') && existsSync(join(ROOT, path)));

export const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

export function samplesOf(page: string): Sample[] {
  const markdown = read(page);
  return [...markdown.matchAll(/^( *)(`{3,}|~{3,})([^\n]*)\n(.*?)^\1\2$/gms)].map((match) => {
    const [, indent, , opening, text] = match;
    const [language, ...marks] = opening.split(' ');
    return {
      language,
      marks: Object.fromEntries(marks.map((mark) => mark.split('='))),
      text: text.replace(new RegExp(`^${indent}`, 'gm'), ''),
      place: `${page}:${markdown.slice(0, match.index).split('\n').length}`,
    };
  });
}
