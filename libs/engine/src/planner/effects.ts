import { type BoundRule, childrenOf, type Expression, nodesOf } from '#metadata';

/** What an expression does besides giving a value. */
export interface Effects {
  /** The slots and labels that it uses, and of those the ones that it assigns or leaves, without declaring them. */
  uses: ReadonlySet<string>;
  writes: ReadonlySet<string>;
  /**
   * Whether it is a formula in disguise: its only loops are over members and just leave a few variables changed, and
   * no scan in it assigns or leaves anything outside itself.
   */
  straight: boolean;
  reads: ReadonlySet<number>;
}

/** The label of the whole cell, which INPUT leaves. */
export const CELL_LABEL = -1;
/** For a block that nothing leaves. */
export const NO_LABEL = -2;

const LOOPS = new Set(['for', 'while', 'call', 'random']);
const MOST_LOOP_RESULTS = 2;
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
  if ('slot' in node && temporaries.has(node.slot)) declared.push(`slot ${node.slot}`);
  if ('label' in node && node.kind !== 'exit') declared.push(`label ${node.label}`);
  for (const name of declared) for (const names of [uses, writes]) names.delete(name);
  const hasFewResults = writes.size <= MOST_LOOP_RESULTS && [...writes].every((name) => name.startsWith('slot'));
  const repeatsWrites =
    node.kind === 'forMembers' || node.kind === 'forChildren'
      ? !hasFewResults
      : (node.kind === 'scan' || node.kind === 'lookup') && writes.size > 0;
  effects = {
    uses,
    writes,
    reads,
    straight: !LOOPS.has(node.kind) && !repeatsWrites && children.every((child) => child.straight),
  };
  known.set(node, effects);
  return effects;
}
