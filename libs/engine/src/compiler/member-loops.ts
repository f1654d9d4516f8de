import { Member, membersUnder, type Value } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import type { Dimension } from '../members/dimension.js';
import { alikePrefixOf, type Prefix, prefixOf } from '../planner/loop-prefix.js';
import { placeOf } from '../storage/place-of.js';
import { axisOf, type Form, type Term } from '../terms/term.js';
import type { Emitter } from './emitter.js';
import { isResumable, type Pass, resume } from './resumed-loops.js';

export type Leave = (error: string) => void;

/** Members' indexes, in the order of a loop. */
interface Visits {
  indexes: Int32Array;
  isAscending: boolean;
}

/** The code for a loop's stride, if it has one. It is taken before the pass. */
export function strideOf(emitter: Emitter, { form, args }: Term): string | null {
  return 'strides' in form ? emitter.value(args[args.length - 1]) : null;
}

/** For FORMEMBERS and DLOOKUP. */
export function overDetails(emitter: Emitter, loop: Term, leave: Leave, body: () => unknown): void {
  const { source } = emitter;
  const { variable } = loop.form as Form & { variable: Term };
  const { size } = axisOf(variable);
  const [backward, at] = [source.declare('false'), source.fresh()];
  emitter.branch(loop.args[0], leave, () => source.line(`${backward} = true;`));
  const pass = (): void => {
    source.scope.known.set(variable, source.define(`${backward} ? ${size - 1} - ${at} : ${at}`));
    const stride = strideOf(emitter, loop);
    if (stride) source.line(`${at} = (${at} + ${stride} - 1) | 0;`);
    body();
  };
  source.nest(`for (let ${at} = 0; ${at} < ${size}; ${at}++)`, pass, true, [variable]);
}

export function overPositions(emitter: Emitter, variable: Term, [, body, first, next]: readonly Term[]): void {
  const { source } = emitter;
  const position = source.declare(emitter.value(first));
  const pass = (): void => {
    source.scope.known.set(variable, source.define(`(${position} - 1) | 0`));
    emitter.value(body);
    source.line(`${position} = ${emitter.value(next)};`);
  };
  source.nest(`while (${position} > 0)`, pass, true, [variable]);
}

/** The first passes of a FORMEMBERS. With `settled`, the loop goes on after them. */
type SharedPrefix = Prefix & { settled?: Term[] };

const passOf = ({ pass, variable, settled }: SharedPrefix): Pass => ({ parts: [pass], variable, settled });

/** For a FORMEMBERS whose cells can share its first passes, if not all of them. */
export function resumablePrefix(emitter: Emitter, loop: Term): SharedPrefix | null {
  const { facts } = emitter;
  const isShared = (prefix: SharedPrefix): boolean =>
    isResumable(emitter, passOf(prefix), axisOf(prefix.variable).size);
  if ('strides' in loop.form) return null;
  const isNarrowed = loop.args.length > 2;
  const prefix = prefixOf(facts, loop);
  if (prefix && isShared(prefix)) {
    // A loop that finds the cell's own group through an index is better off with that.
    return isNarrowed && prefix.last.free.some((free) => prefix.pass.free.includes(free)) ? null : prefix;
  }
  const alike = isNarrowed ? null : alikePrefixOf(facts, loop);
  // One that may leave something around it has no end to share.
  const isWhole = alike?.settled.length === 0 && !loop.open.some((name) => name.startsWith('label'));
  return alike && !isWhole && isShared(alike) ? alike : null;
}

export function overPrefix(emitter: Emitter, prefix: SharedPrefix): void {
  const { source } = emitter;
  const { variable, backward, last, pass, settled } = prefix;
  const { size } = axisOf(variable);
  const [end, at] = [emitter.value(last), source.fresh()];
  const count = source.define(backward ? `${end} < 0 ? 0 : ${size} - ${end}` : `${end} + 1`);
  const { first, endPass } = resume(emitter, passOf(prefix), { count });
  const each = (): void => {
    source.scope.known.set(variable, source.define(backward ? `${size - 1} - ${at}` : at));
    emitter.value(pass);
    endPass(at);
  };
  source.nest(`for (let ${at} = ${first}; ${at} < ${settled ? size : count}; ${at}++)`, each, true, [variable]);
}

export function overChildren(emitter: Emitter, loop: Term, leave: Leave): void {
  const { source, facts } = emitter;
  const { variable } = loop.form as Form & { variable: Term };
  const [scope, parent, body] = loop.args;
  const visitsUnder = source.object(childrenIn(facts.graph, axisOf(variable).dimension));
  const visits = source.define(`${visitsUnder}(${emitter.valueAs(scope, 'any')}, ${emitter.valueAs(parent, 'any')})`);
  source.nest(`if (typeof ${visits} === 'number')`, () => leave(visits));
  const [indexes, at] = [source.define(`${visits}.indexes`), source.fresh()];
  const pass = (): void => {
    const index = source.define(`${indexes}[${at}]`);
    source.scope.known.set(variable, index);
    const stride = strideOf(emitter, loop);
    if (stride)
      source.line(
        `if (${visits}.isAscending) ${at} = ${source.object(placeOf)}(${indexes}, ${at}, ${index} + ${stride}) - 1;`,
      );
    emitter.value(body);
  };
  source.nest(`for (let ${at} = 0; ${at} < ${indexes}.length; ${at}++)`, pass, true, [variable]);
}

/** `membersUnder`, worked out once for each parent that is given as a member. */
function childrenIn(graph: Graph, dimension: Dimension): (scope: Value, parent: Value) => Visits | number {
  return graph.remember(`children in ${dimension.index}`, () => {
    const known = new Map<Value, Map<Value, Visits>>();
    return (scope: Value, parent: Value): Visits | number => {
      const found = known.get(scope)?.get(parent);
      if (found) return found;
      const members = membersUnder(dimension, scope, parent);
      if (typeof members === 'number') return members;
      const indexes = Int32Array.from(members, ({ index }) => index);
      const visits = { indexes, isAscending: indexes.every((index, at) => at === 0 || indexes[at - 1] < index) };
      if (typeof scope === 'number' && parent instanceof Member && members.length > 0)
        known.set(scope, (known.get(scope) ?? new Map<Value, Visits>()).set(parent, visits));
      return visits;
    };
  });
}
