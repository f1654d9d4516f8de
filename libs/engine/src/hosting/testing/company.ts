import type { Caller } from '#types';
import type { HostSketch } from './host.js';

export const ANN: Caller = { user: 'ann', administrator: false };

/** Ann may see Shops and Web. `secret` varies all that she may not: the name and the numbers of a department. */
export function company(
  way: 'access' | 'filter' | 'open',
  secret = { name: 'Skunkworks', pay: 1000, product: 'p2' },
): HostSketch {
  return {
    dimensions: {
      DEPT: {
        tree: ['All', ['Sales', 'Shops', 'Web'], ['Lab', secret.name]],
        label: 'TITLE',
        access: way === 'access' ? 'MINE' : undefined,
      },
      PRODUCT: { total: 'Any', members: ['p1', 'p2', 'p3'] },
    },
    cubes: {
      'PAY DEPT PRODUCT': {},
      'COST DEPT PRODUCT': 'PAY * 2',
      'TITLE DEPT': { format: 'text' },
      'OWNER PRODUCT': { format: 'member', memberOf: 'DEPT' },
      'WORK PRODUCT': 'PAY',
    },
    functions: {
      MINE: 'OPRID() = "ann" .AND. INSUBTREE(DEPT, [DEPT:Sales]) .OR. MEMBER(DEPT) = [DEPT:Sales]',
      MINE_OR_ALL: 'MEMBER(DEPT) = [DEPT:All] .OR. MINE',
      BIG: 'PAY > 25',
      WORKS: 'WORK > 25',
    },
    data: {
      PAY: [
        ['Shops', 'p1', 10],
        ['Web', 'p1', 20],
        ['Web', 'p3', 5],
        [secret.name, secret.product, secret.pay],
      ],
      TITLE: [
        ['Shops', 'High street'],
        [secret.name, secret.name],
      ],
      OWNER: [
        ['p1', 'Web'],
        [secret.product, secret.name],
      ],
    },
    sets: [['DEPT', 'PRODUCT']],
    modes: { PAY: 'readWrite' },
    collections: {
      REPORT: { cubes: ['PAY', 'COST', 'OWNER'], filters: way === 'filter' ? { DEPT: 'MINE_OR_ALL' } : {} },
      WORK: { intermediate: true },
    },
  };
}
