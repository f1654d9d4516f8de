import { childrenOf, isError, toCellValue, type BoundModel, type Expression } from '../index.js';

/** A bound expression as nested lists, such as `(+ A (shift MONTHS -1 1 B null))`. */
export function show(node: Expression, model: BoundModel): string {
  if (node.kind === 'read') return model.cubes[node.cube].name;
  if (node.kind === 'variable') return `&${node.slot}`;
  if (node.kind === 'argument') return `@${node.index}`;
  if (node.kind === 'constant') {
    const value = toCellValue(node.value);
    return isError(node.value) ? (value as { code: string }).code : JSON.stringify(value);
  }
  const words = [
    'operation' in node ? node.operation.name : node.kind,
    node.kind === 'scan' && `${node.reducer.name} ${node.range}`,
    'label' in node && `L${node.label}`,
    node.kind === 'block' && `[${node.slots}]`,
    'slot' in node && `&${node.slot}`,
    node.kind === 'isInput' && model.cubes[node.cube].name,
    'dimension' in node && node.dimension !== null && model.dimensions[node.dimension].name,
    'member' in node && 'name' in node.member && node.member.name,
    node.kind === 'shift' && node.direction,
    ...childrenOf(node).map((child) => show(child, model)),
  ];
  return `(${words.filter((word) => word !== false).join(' ')})`;
}
