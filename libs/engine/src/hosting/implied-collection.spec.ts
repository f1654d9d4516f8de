import { ANN, company } from './testing/company.js';
import { Host } from './testing/host.js';

const host = new Host(company('access'));

it('shows an administrator any cubes in a grid', () => {
  const { rowFields, cells } = host.run('grid', { collection: 'cubes(work, pay)' });
  expect([rowFields, cells[0].map(({ value }) => value)]).toEqual([['DEPT'], [1035, 1035]]);
});

it('names the cube that is unknown', () => {
  expect(() => host.run('grid', { collection: 'CUBES(PAY,WROK)' })).toThrow('"WROK"');
});

it('does not exist for anyone else', () => {
  const refusal = expect.objectContaining({ code: 'NOT_FOUND' });
  expect(() => host.run('grid', { collection: 'CUBES(WORK)' }, ANN)).toThrow(refusal);
  expect(() => host.run('cells', { collection: 'CUBES(WORK)', cells: [{ cube: 'WORK' }] }, ANN)).toThrow(refusal);
});
