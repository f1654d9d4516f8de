import { checked, DIV_ZERO, Member, NOT_AVAILABLE, REDUCERS, type Reducer, type Value } from '#metadata';
import { placeOf } from '../storage/place-of.js';
import { axisOf, type Form, isNumeric, type Term } from '../terms/term.js';
import type { Emitter } from './emitter.js';
import { strideOf } from './member-loops.js';
import { FROM_THE_START, isResumable, type Pass, resume, resumeWhole } from './resumed-loops.js';
import { ERROR } from './source.js';

const NO_DETAILS = new Int32Array(0);

const detailsUnder = (member: Value): Int32Array =>
  member instanceof Member ? member.hierarchy.detailsUnder(member) : NO_DETAILS;

/** The code of a reducer, around a loop. */
interface ReductionCode {
  /** The member stands for `times` like it. Only a count takes them all: for the others, one must do. */
  add(data: readonly Term[], fail: (error: string) => void, times: string): void;
  finish(): string;
  /** The local variables that hold all its state, if some do. */
  locals?: readonly string[];
}

type ScanForm = Form & { kind: 'scan' };

const dataOf = ({ args }: Term, { parameterCount, strides }: ScanForm): Term[] =>
  args.slice(3 + parameterCount, strides ? -1 : undefined);

const hasOwnCode = (data: readonly Term[], { reducer }: ScanForm): boolean =>
  data.every(isNumeric) && Object.values(REDUCERS).includes(reducer);

export function emitScan(emitter: Emitter, term: Term, form: ScanForm): string {
  const [, to, condition] = term.args;
  const data = dataOf(term, form);
  const pass = { parts: [condition, ...data], variable: form.variable };
  const isRunning = hasOwnCode(data, form) && !form.under && !form.strides && to.free.length > 0;
  return isRunning && isResumable(emitter, pass, axisOf(form.variable).size)
    ? writeScan(emitter, term, form, pass)
    : resumeWhole(emitter, term, () => writeScan(emitter, term, form, null));
}

/** Cells share its first passes if they are given as `shared`. */
function writeScan(emitter: Emitter, term: Term, form: ScanForm, shared: Pass | null): string {
  const { source } = emitter;
  const [from, to, condition, ...rest] = term.args;
  const data = dataOf(term, form);
  const [result, label, at] = [source.declare('0'), source.fresh('scan'), source.fresh()];
  const fail = (error: string): void => source.line(`${result} = ${error}; break ${label};`);
  source.nest(`${label}:`, () => {
    const list = form.under ? source.define(`${source.object(detailsUnder)}(${emitter.valueAs(from, 'any')})`) : null;
    const start = list ? '0' : source.define(`Math.max(0, ${emitter.value(from)}) | 0`);
    const end = source.define(list ? `${list}.length` : `${emitter.value(to)} | 0`);
    const reduction = hasOwnCode(data, form)
      ? ownReduction(emitter, form.reducer.name)
      : calledReduction(emitter, form.reducer, rest.slice(0, form.parameterCount), fail);
    const sharing = { count: `(${end} - ${start})`, keys: [start], locals: reduction.locals };
    const { first, endPass } = shared ? resume(emitter, shared, sharing) : FROM_THE_START;
    const body = (): void => {
      const index = list ? source.define(`${list}[${at}]`) : at;
      source.scope.known.set(form.variable, index);
      const stride = strideOf(emitter, term);
      const times = !stride
        ? '1'
        : source.define(
            list
              ? `${source.object(placeOf)}(${list}, ${at}, ${index} + ${stride}) - ${at}`
              : `Math.min(${stride}, ${end} - ${at}) | 0`,
          );
      emitter.branch(condition, fail, () => reduction.add(data, fail, times));
      if (stride) source.line(`${at} += ${times} - 1;`);
      endPass(`${at} - ${start}`);
    };
    source.nest(`for (let ${at} = ${start} + ${first}; ${at} < ${end}; ${at}++)`, body, true, [form.variable]);
    source.line(`${result} = ${reduction.finish()};`);
  });
  return result;
}

function calledReduction(
  emitter: Emitter,
  reducer: Reducer,
  parameters: readonly Term[],
  fail: (error: string) => void,
): ReductionCode {
  const { source } = emitter;
  const boxed = (terms: readonly Term[]): string => terms.map((term) => emitter.valueAs(term, 'any')).join(', ');
  const reduction = source.define(`${source.object(reducer)}.start(${boxed(parameters)})`);
  source.nest(`if (typeof ${reduction} === 'number')`, () => fail(reduction));
  return {
    add(data) {
      const error = source.define(`${reduction}.add(${boxed(data)})`);
      source.nest(`if (${error} !== 0)`, () => fail(error));
    },
    finish: () => `${reduction}.finish()`,
  };
}

/** Sum, average, count, maximum and minimum of numbers, with their state in local variables. */
function ownReduction(emitter: Emitter, name: string): ReductionCode {
  const { source } = emitter;
  const [count, high, low] = ['0', '0', '0'].map((initial) => source.declare(initial));
  const take = (value: string, times: string): void => {
    if (name === 'max' || name === 'min')
      source.line(`if (${count} === 0 || ${value} ${name === 'max' ? '>' : '<'} ${high}) ${high} = ${value};`);
    else {
      const sum = source.define(`${high} + ${value}`);
      const part = source.define(`${sum} - ${high}`);
      source.line(`${low} += ${high} - (${sum} - ${part}) + (${value} - ${part}); ${high} = ${sum};`);
    }
    source.line(`${count} += ${times};`);
  };
  return {
    locals: [count, high, low],
    add([datum], fail, times) {
      if (name === 'count') return source.line(`${count} += ${times};`);
      const value = emitter.value(datum);
      if (emitter.mayFail(datum)) source.nest(`if (${value} > ${NOT_AVAILABLE})`, () => fail(value));
      source.nest(`if (${value} < ${ERROR} && !Object.is(${value}, -0))`, () => take(value, times));
    },
    finish() {
      if (name !== 'sum' && name !== 'average') return name === 'count' ? count : high;
      const total = source.define(`${source.object(checked)}(${high} + ${low})`);
      return name === 'sum'
        ? total
        : `${count} === 0 ? ${DIV_ZERO} : ${total} >= ${ERROR} ? ${total} : ${total} / ${count} + 0`;
    },
  };
}
