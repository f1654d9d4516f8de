import { failureOf, linesOf } from './testing/run-command.js';

test('--help and --version succeed', () => {
  expect(linesOf('calc', '--help')[0]).toBe('Usage: cubewright calc [options] <folder> [collection]');
  expect(linesOf('--version')).toEqual([expect.stringMatching(/^\d+\.\d+\.\d+/)]);
});

test.each([
  [[], 'Usage: cubewright'],
  [['clac'], 'Did you mean calc?'],
  [['calc'], "missing required argument 'folder'"],
  [['init', ''], 'Name a folder'],
  [['push', '.', '--rename', 'A'], 'Write it as OLD=NEW'],
  [['batch', 'run', 'A', '--url', 'none', '--format', 'xlsx'], '--format needs --export'],
  [['batch', 'run', 'A', '--url', 'none', '--rows', '.', '--into', 'B'], '. is a folder'],
  [['convert-bam', '.', '--dry-run'], '. is a folder'],
  [['eval', '.', 'A', '+', 'B'], 'too many arguments'],
])('%j is bad usage', (args, message) => expect(failureOf(2, ...args)).toContain(message));

test("the system's refusal names the file in plain words", () => {
  expect(failureOf(1, 'convert-bam', 'none.xml', '--dry-run')).toBe('error: none.xml: no such file or directory\n');
});
