import { model } from './build.js';
import type { Expected } from './case.js';

interface Settings {
  dimension?: string;
  nodes?: string;
  rows?: Expected[][];
  types?: string;
}

/** A dimension D and a cube X loaded from `rows`. POSITION shows the order of the details. */
export const oneDimension = ({ dimension = '{ tree: T }', nodes, rows = [], types = '{}' }: Settings): string =>
  model(`
  dimensions:
    D: ${dimension}
  cubes:
    X: { dimensions: [D] }
    POSITION: { dimensions: [D], rule: MEMBER(D) }
  collections:
    IN: { record: IN, cubes: [X] }
  records:
    IN: { types: ${types}, rows: ${JSON.stringify([['D', 'X'], ...rows])} }
  ${nodes ? `trees: { T: { nodes: ${nodes} } }` : ''}
`);
