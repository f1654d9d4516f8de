/**
 * Some loops cannot be a block of their own: they read the cubes being solved, or leave the rule, or carry much state.
 * Yet many cells run just the same passes: each month adds up the months before, or each product takes its share of last
 * month's sum. So a pass that read only final values leaves its state in a trail, and the next cell with the same inputs
 * takes up the loop from there.
 */
import { lagOf } from '../blocks/propagation.js';
import { slotsIn } from '../planner/effects.js';
import { positionOf } from '../terms/position.js';
import { axisOf, cellsOver, type Form, isRepeatable, type Term, walk } from '../terms/term.js';
import type { Emitter } from './emitter.js';

/** What a pass evaluates, and the variable that it binds. */
export interface Pass {
  parts: readonly Term[];
  variable?: Term;
  /** Tests among the parts that turn out alike in all cells that share the pass. */
  settled?: readonly Term[];
}

export interface Sharing {
  /** The code for how many passes this cell can share, and for whatever else sets them apart. */
  count: string;
  keys?: readonly string[];
  /** Local variables that the passes change, and the slot that each pass sets first. */
  locals?: readonly string[];
  index?: number;
  /** Each pass counts toward the cell's limit. */
  counted?: boolean;
  /** A cell with fewer passes just makes them. */
  fewest?: number;
  /** The code for how many of a trail's passes this cell would make too, if that takes more than `count`. */
  within?(trail: string): string;
}

/** The code for the first pass that is left to make, from 0, and a way to end the pass `at`. */
export interface Resumption {
  first: string;
  endPass(at: string): void;
}

export const FROM_THE_START: Resumption = { first: '0', endPass: () => undefined };

/** Whether cells may gain by sharing up to `most` such passes. */
export function isResumable({ facts, surroundings, statements }: Emitter, pass: Pass, most: number): boolean {
  const { indexCost } = facts.graph.tuning;
  if (most < indexCost || pass.parts.every(isRepeatable)) return false;
  if (isOpaque(pass, statements.isInFunction)) return false;
  const named = inputsOf(pass).map((input) => (lagOf(input) ?? positionOf(input))?.variable);
  const sharing = surroundings.variables.filter((own) => !named.includes(own));
  return sharing.length > 0 && 8 * cellsOver(sharing) >= indexCost;
}

/** Whether a pass depends on more than its terms show: on chance, or on code or a depth of calls from outside it. */
function isOpaque({ parts }: Pass, isInFunction: boolean): boolean {
  const forms: Form[] = [];
  walk(parts, ({ form }) => forms.push(form));
  const own = new Set(forms.flatMap((form) => (form.kind === 'function' ? form.id : [])));
  return forms.some((form) => {
    if (form.kind === 'call') return isInFunction || !own.has(form.id);
    return form.kind === 'force' ? isInFunction : form.kind === 'random' || form.kind === 'interpret';
  });
}

/** Writes the code that skips the passes which other cells have made. */
export function resume(emitter: Emitter, pass: Pass, sharing: Sharing): Resumption {
  const { source, statements, surroundings, facts } = emitter;
  const { trails, tuning } = facts.graph;
  const { count, keys = [], locals = [], index, fewest = tuning.indexCost, within } = sharing;
  const slots = slotsIn(new Set(pass.parts.flatMap(({ open }) => open))).filter((slot) => slot !== index);
  const slotNames = slots.map((slot) => statements.slotName(slot));
  const state = [...locals, ...slotNames, ...(index === undefined ? [] : [statements.slotName(index)])];
  const inputs = inputsOf(pass).map((input) => emitter.value(input));
  const key = [source.constant(trails.newLoop(), true), ...keys, ...inputs, ...slotNames];

  const trail = source.define(`${count} < ${Number(fewest)} ? null : ${source.object(trails)}.find(${key.join(', ')})`);
  const first = source.define(`${trail} === null ? 0 : ${trail}.skip(${within?.(trail) ?? count})`);
  // Only a loop that is volatile is sure to lie within the code of its cell.
  const counters = sharing.counted || pass.parts.some(({ volatile }) => volatile) ? statements.counters : [];
  const counted = counters.map((counter) => `${counter} - ${source.define(counter)}`);
  source.nest(`if (${first} > 0)`, () => {
    const at = source.define(`${trail}.start`);
    state.forEach((name, i) => source.line(`${name} = ${trail}.states[${at} + ${i}];`));
    counters.forEach((counter, i) =>
      statements.stopBeyondLimit(counter, `${trail}.states[${at} + ${state.length + i}]`),
    );
  });
  const { solving } = surroundings;
  const solver = solving && `${source.current('solver', () => solving.evaluator)}.solver`;
  const isSure = solver ? `${solver}.isSureSince(${source.define(`${solver}.doubts`)})` : 'true';
  const endPass = (at: string): void =>
    source.nest(`if (${trail} !== null && ${trail}.passes === ${at} && ${at} < ${count} && ${isSure})`, () =>
      source.line(`${trail}.add(${[...state, ...counted].join(', ')});`),
    );
  return { first, endPass };
}

/** A whole loop over members as one pass. `write` gives the code for its value. */
export function resumeWhole(emitter: Emitter, loop: Term, write: () => string): string {
  const { source } = emitter;
  const { form, args, volatile } = loop;
  // One that visits only some members is usually short, unless it waits for a solver.
  const visitsAll = !('strides' in form) && (form.kind !== 'forMembers' || args.length === 2);
  const most = 'variable' in form && (visitsAll || volatile) ? axisOf(form.variable).size : -1;
  const pass = { parts: [loop] };
  if (!isResumable(emitter, pass, most)) return write();
  const result = source.declare('0');
  const { first, endPass } = resume(emitter, pass, { count: '1', locals: [result], fewest: 0 });
  source.nest(`if (${first} === 0)`, () => {
    source.line(`${result} = ${write()};`);
    endPass('0');
  });
  return result;
}

/** The largest parts that stay the same from pass to pass, but may differ from cell to cell. */
function inputsOf({ parts, variable, settled = [] }: Pass): Term[] {
  const outside = parts.flatMap(({ free }) => free).filter((free) => free !== variable);
  const [seen, inputs]: [Set<Term>, Term[]] = [new Set(parts), []];
  for (const term of seen) {
    if (settled.includes(term)) continue;
    if (!isRepeatable(term) || !term.free.every((free) => outside.includes(free))) {
      for (const arg of term.args) seen.add(arg);
    } else if (term.free.length > 0 || term.pinned) inputs.push(term);
  }
  return inputs;
}
