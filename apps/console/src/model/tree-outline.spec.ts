import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import type { TreeItem, TreeNode } from '#types';
import { readOutline, writeOutline } from './tree-outline.js';

it('reads nodes, details, ranges and empty nodes', () => {
  expect(readOutline('All\n\tCash\n\t\t100 .. 199\n\t\tN/A\n\n\tOther/\n').children).toEqual([
    {
      kind: 'node',
      name: 'Cash',
      children: [
        { kind: 'range', from: '100', to: '199' },
        { kind: 'detail', name: 'N/A' },
      ],
    },
    { kind: 'node', name: 'Other', children: [] },
  ]);
});

it('reads the outline in docs/console.md as that page says', () => {
  const [, outline] = /^```text .*\n([^`]*)/m.exec(readFileSync('docs/console.md', 'utf8'))!;
  expect(readOutline(outline).children).toMatchObject([
    { name: 'Cash', children: [{ from: '1000', to: '1099' }, { name: '1200' }] },
    { kind: 'node', name: 'Other', children: [] },
  ]);
});

it.each([
  [' \n', 'Write the root on the first line.'],
  ['A\nB', 'Line 2: a tree has one root'],
  ['A\n    B\n  C', 'Line 3: indent it as far as its siblings'],
  ['A\n 1 .. 2\n  B', 'Line 2: a range cannot'],
  ['A\n\tB\n  C', 'not with both'],
  ['A\n "B', 'Line 2: a name in quotes'],
])('refuses %j', (text, message) => {
  expect(() => readOutline(text)).toThrow(message);
});

it('reads back any tree that it has written', () => {
  const name = fc.string({
    unit: fc.constantFrom('a', ' ', '.', ' .. ', '/', '"', '\\', '\n', '\t', '\u2028'),
    maxLength: 4,
  });
  const { node } = fc.letrec<{ node: TreeNode; item: TreeItem }>((tie) => ({
    node: fc.record({ kind: fc.constant('node'), name, children: fc.array(tie('item'), { maxLength: 3 }) }),
    item: fc.oneof(
      { maxDepth: 3 },
      fc.record({ kind: fc.constant('detail'), name }),
      fc.record({ kind: fc.constant('range'), from: name, to: name }),
      tie('node'),
    ),
  }));
  fc.assert(
    fc.property(node, (root) => void expect(readOutline(writeOutline(root))).toEqual(root)),
    { seed: 1, numRuns: 2000 },
  );
});
