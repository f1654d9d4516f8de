import { addEntry } from './cell-arguments.js';

test.each([
  ['rate=1', 'RATE', {}, '1'],
  [' X [ d : LAT AM ] [E:09:30] = a=b ', 'X', { D: 'LAT AM', E: '09:30' }, 'a=b'],
  ['X[D:Cola [1l]][E:a=b]=[c]=d', 'X', { D: 'Cola [1l]', E: 'a=b' }, '[c]=d'],
  ['X[D:]=', 'X', { D: '' }, ''],
])('%s', (written, cube, at, value) => expect(addEntry(written)).toEqual([{ written, cube, at, value }]));

test.each(['X', '=1', 'X[D:a]', 'X[D]=1', 'X[D:a=1'])('%s is malformed', (written) => {
  expect(() => addEntry(written)).toThrow('Write it as');
});

test('a dimension is named once', () => {
  expect(() => addEntry('X[D:a][d:b]=1')).toThrow('D is given twice.');
});
