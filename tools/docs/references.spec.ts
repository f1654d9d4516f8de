import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PAGES, read, ROOT } from './read-pages.js';

const proseOf = (page: string) => read(page).replace(/^```.*?^```$/gms, '');

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(PAGES)('%s', (page) => {
  const found = (pattern: RegExp) => [...proseOf(page).matchAll(pattern)].map(([, text]) => text);

  it('links only to files and headings that exist', () => {
    const broken = found(/\]\((?!https?:)([^)\s]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  it('names only scripts and files that exist', () => {
    const { scripts } = JSON.parse(read('package.json'));
    expect(found(/npm run ([\w:]+)/g).filter((script) => !(script in scripts))).toEqual([]);
    const paths = found(/[` ]((?:apps|libs|tools|dist|docker|examples)\/[\w./-]*\w)[` ]/g);
    expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  });
});

it('lists every page in the README', () => {
  expect(PAGES.filter((page) => page.startsWith('docs/') && !read('README.md').includes(`(${page})`))).toEqual([]);
});
