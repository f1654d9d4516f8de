import { type BoundRule, childrenOf, type Expression, nodesOf, type Statement } from '#metadata';

/** What an expression does besides giving a value. */
export interface Effects {
  /** The slots and labels that it uses, and of those the ones that it assigns or leaves, without declaring them. */
  uses: ReadonlySet<string>;
  writes: ReadonlySet<string>;
  /**
   * The most variables that one of its loops changes, if it is a formula in disguise; else infinite. In such a formula,
   * no loop counts its passes or leaves anything outside itself, and no scan assigns or leaves anything outside itself.
   */
  loopResults: number;
  reads: ReadonlySet<number>;
}

/** A FOR that counts no passes. It declares its slot, which nothing else assigns. */
export type BoundedFor = Statement & { kind: 'for'; bounded: true };

export const isBounded = (node: Expression): node is BoundedFor => 'bounded' in node;

/** The label of the whole cell, which INPUT leaves. */
export const CELL_LABEL = -1;
/** For a block that nothing leaves. */
export const NO_LABEL = -2;

/** A loop is always worth running once for each of so many variables. */
export const FEW_RESULTS = 2;

const VOLATILE = new Set(['for', 'while', 'call', 'random']);
const known = new WeakMap<Expression, Effects>();

/** The slots that no block declares. A built-in writes one just before it reads it, so it has no lasting effect. */
export function temporariesOf(rule: BoundRule): Set<number> {
  const slots = new Set(Array.from({ length: rule.slotCount }, (_, slot) => slot));
  // A called function numbers its slots afresh.
  for (const node of nodesOf(rule.body, false))
    if (node.kind === 'block') for (const slot of node.slots) slots.delete(slot);
  return slots;
}

/** The slots among some names. */
export const slotsIn = (names: ReadonlySet<string>): number[] =>
  [...names].filter((name) => name.startsWith('slot')).map((name) => Number(name.split(' ')[1]));

export function effectsOf(node: Expression, temporaries: ReadonlySet<number>): Effects {
  let effects = known.get(node);
  if (effects) return effects;
  const children = childrenOf(node).map((child) => effectsOf(child, temporaries));
  const uses = new Set(children.flatMap((child) => [...child.uses]));
  const writes = new Set(children.flatMap((child) => [...child.writes]));
  const reads = new Set(children.flatMap((child) => [...child.reads]));
  if (node.kind === 'read') reads.add(node.cube);
  if (node.kind === 'variable') uses.add(`slot ${node.slot}`);
  if (node.kind === 'argument') uses.add('argument');
  if (node.kind === 'assign' || node.kind === 'for') writes.add(`slot ${node.slot}`);
  if (node.kind === 'exit') writes.add(`label ${node.label}`);
  if (node.kind === 'input' || node.kind === 'overLimit') writes.add(`label ${CELL_LABEL}`);
  for (const name of writes) uses.add(name);
  const declared = node.kind === 'block' ? node.slots.map((slot) => `slot ${slot}`) : [];
  if ('slot' in node && (temporaries.has(node.slot) || isBounded(node))) declared.push(`slot ${node.slot}`);
  if ('label' in node && node.kind !== 'exit') declared.push(`label ${node.label}`);
  for (const name of declared) for (const names of [uses, writes]) names.delete(name);
  const loopResults = children.reduce((most, child) => Math.max(most, child.loopResults), resultsOf(node, writes));
  known.set(node, (effects = { uses, writes, reads, loopResults }));
  return effects;
}

function resultsOf(node: Expression, writes: ReadonlySet<string>): number {
  if (node.kind === 'forMembers' || node.kind === 'forChildren' || isBounded(node))
    return slotsIn(writes).length === writes.size ? writes.size : Infinity;
  const repeatsWrites = (node.kind === 'scan' || node.kind === 'lookup') && writes.size > 0;
  return repeatsWrites || VOLATILE.has(node.kind) ? Infinity : 0;
}
