import type { Diagnostic } from '#types';
import { showDiagnostic } from './show-diagnostic.js';

const show = (settings: Partial<Diagnostic>) =>
  showDiagnostic({
    file: 'a.csv',
    line: 2,
    column: 1,
    message: 'Bad',
    part: null,
    severity: 'error',
    ...settings,
  }).split('\n');

test('the caret allows for tabs and wide characters', () => {
  expect(show({ excerpt: '東京\tx', column: 4 })).toEqual(['a.csv:2:4  Bad', '東京\\tx', '      ^', '']);
});

test('a long line is cut down to the part around the caret', () => {
  const [, excerpt, caret] = show({ excerpt: `${'a'.repeat(500)}X${'b'.repeat(500)}`, column: 501 });
  expect([excerpt, caret.indexOf('^')]).toEqual([`...${'a'.repeat(60)}X${'b'.repeat(59)}...`, 63]);
});

test('without a line to show, the suggestion stands alone', () => {
  expect(show({ severity: 'warning', suggestion: 'mend it' })).toEqual(['a.csv:2:1  warning: Bad', '    mend it', '']);
});
