import type { MemberName } from '../values/member.js';
import type { BoundCube } from './bound-model.js';
import type { Expression } from './expression.js';

/** What binding a rule needs to know of a cube. */
export type CubeOutline = Pick<BoundCube, 'index' | 'name' | 'dimensions' | 'format' | 'memberOf'>;

/** A member reference, resolved. */
export interface Pin {
  dimension: number;
  member: MemberName;
}

/** A bound expression with the shape in which it was written, which conditions and cube arguments see through `@`. */
export type Operand =
  | CubeOperand
  | { shape: 'member'; expression: Expression; pin: Pin }
  | { shape: 'other'; expression: Expression };

export interface CubeOperand {
  shape: 'cube';
  expression: Expression;
  cube: CubeOutline;
  /** At most one for each of the cube's dimensions. */
  pins: readonly Pin[];
}

export function cubeOperand(cube: CubeOutline, pins: readonly Pin[] = []): CubeOperand {
  return { shape: 'cube', expression: pinned(pins, { kind: 'read', cube: cube.index }), cube, pins };
}

/** `body` within an `at` for each pin, the first outermost. */
export function pinned(pins: readonly Pin[], body: Expression): Expression {
  return pins.reduceRight<Expression>(
    (inner, pin) => ({
      kind: 'at',
      dimension: pin.dimension,
      member: { kind: 'memberReference', ...pin },
      body: inner,
    }),
    body,
  );
}
