import { namesInRule } from '#parser';
import type { Expression } from '../binding/expression.js';
import { nodesOf } from '../binding/visit-rule.js';
import type { Draft } from './draft.js';

/** The forms that set a dimension's current member, or that ask for its total in so many words. */
const MOVING: ReadonlySet<Expression['kind']> = new Set([
  'at',
  'shift',
  'atLastDetail',
  'unbind',
  'scan',
  'forMembers',
  'forChildren',
  'lookup',
]);

/** A rule that lacks a dimension of a cube without totals gets the sum of all its prices or rates, or `#VALUE`. */
export function checkLostDimensions({ definition, cubes, problems }: Draft): void {
  for (const reader of cubes) {
    if (!reader.rule) continue;
    const nodes = [...nodesOf(reader.rule.body, false)];
    // A function that is too large to inline may move along any dimension, and many rules may share it.
    if (nodes.some(({ kind }) => kind === 'call')) continue;
    const moved = nodes.flatMap((node) => (MOVING.has(node.kind) && 'dimension' in node ? [node.dimension] : []));
    const known = new Set([...reader.dimensions, ...moved]);
    const [cube] = nodes
      .flatMap((node) => (node.kind === 'read' ? [cubes[node.cube]] : []))
      .filter(({ aggregate, dimensions }) => aggregate === 'none' && !dimensions.every((one) => known.has(one)));
    if (!cube) continue;
    const lost = definition.dimensions[cube.dimensions.filter((one) => !known.has(one))[0]].name;
    const outcome = cube.format === 'number' ? `is added up over ${lost}` : `is #VALUE without a member of ${lost}`;
    problems.warn(
      ['cubes', reader.name, 'rule'],
      `${cube.name} has no totals, and ${outcome} (in the rule of ${reader.name})`,
      {
        offset: namesInRule(reader.definition.rule ?? '').find(({ name, called }) => name === cube.name && !called)
          ?.start,
        suggestion: `give ${reader.name} that dimension, pick a member with AT(${lost}, Member, ${cube.name}), or go over them with DSUM`,
      },
    );
  }
}
