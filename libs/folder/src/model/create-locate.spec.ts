import fc from 'fast-check';
import { stringify } from 'yaml';
import type { DefinitionPath } from '#types';
import { parseModel } from './parse-model.js';

const HEAD = 'format: 1\nname: TEST\n';

describe('locate', () => {
  const { locate } = parseModel(
    `\uFEFF${HEAD}cubes:\n  Sales:\n    dimensions: [A, B]\nfunctions:\n  f: A + B\n  G: { rule: A + B }\ntrees:\n  T: { record: R, parent: p, child: c }`.replaceAll(
      '\n',
      '\r\n',
    ),
  );

  it.each<[DefinitionPath, number | undefined, string]>([
    [[], undefined, '1:1'],
    [['cubes', 'SALES'], undefined, '4:3'],
    [['cubes', 'SALES', 'dimensions'], undefined, '5:5'],
    [['cubes', 'SALES', 'dimensions', 1], undefined, '5:21'],
    [['cubes', 'SALES', 'rule'], 3, '4:3'],
    [['functions', 'F'], undefined, '7:3'],
    [['functions', 'F', 'rule'], 4, '7:10'],
    [['functions', 'F', 'rule'], 5, '7:11'],
    [['functions', 'G', 'rule'], 4, '8:18'],
    [['trees', 'T', 'record'], undefined, '10:16'],
    [['trees', 'T', 0, 'record'], undefined, '10:16'],
  ])('places %j at offset %s on %s', (path, offset, place) => {
    const { line, column } = locate(path, offset);
    expect(`${line}:${column}`).toBe(place);
  });

  it('gives the line as an excerpt', () => {
    expect(locate(['functions', 'F', 'rule'], 0)).toEqual({
      file: 'model.yaml',
      line: 7,
      column: 6,
      excerpt: '  f: A + B',
    });
  });

  function textAtMark(yaml: string): string | undefined {
    const model = parseModel(HEAD + yaml);
    const { column, excerpt } = model.locate(
      ['functions', 'F', 'rule'],
      model.definition.functions[0].rule.indexOf('Z'),
    );
    return excerpt?.[column - 1];
  }

  it.each([
    'A +\n    B + Z',
    "'A + ''x''\n\n    + Z'",
    '"\\"x\\" \\t\\n\\x41\\u0020\\U0001F600\\\\ \\\n    + Z"',
    '| # a comment\n    A;\n      B;\n\n    Z\n',
    '>-\n    A +\n    B\n\n      + Z\n',
  ])('finds a character in %j', (scalar) => {
    expect(textAtMark(`functions:\n  F: ${scalar}`)).toBe('Z');
  });

  it('finds a character in any text, however it is written', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'b c', ' ', '\n', '\t', '"', "'", '\\', '#', 'é', '😀', '\u0007', '\u00a0'),
      maxLength: 30,
    });
    const style = fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_LITERAL', 'BLOCK_FOLDED');
    const property = fc.property(text, text, style, (before, after, defaultStringType) => {
      const options = { defaultStringType, defaultKeyType: 'PLAIN', lineWidth: 20, minContentWidth: 5 } as const;
      expect(textAtMark(stringify({ functions: { F: `a${before}Z${after}a` } }, options))).toBe('Z');
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
