import { OVER_LIMIT } from '#metadata';
import { isStackOverflow } from '../interpreter/cell-solver.js';
import { OPERATIONS_PER_PASS, PassLimit } from '../model/pass-limit.js';
import { type Form, RATIONS, type Term, type TermType, walk } from '../terms/term.js';
import { emitFor, emitWhile } from './counted-loops.js';
import type { Emitter } from './emitter.js';
import { overChildren, overDetails, overPositions, overPrefix, resumablePrefix } from './member-loops.js';
import { resumeWhole } from './resumed-loops.js';

interface Variable {
  name: string;
  type: TermType;
}

interface Exit extends Variable {
  label: string;
  /** The function whose code it is in. */
  within: string | null;
  /** Once another function leaves it: the name of what that throws to do so. */
  token?: string;
}

/** What a function throws to end the cell with `#LIMIT`. */
const PAST_LIMIT = 0;

/** Writes the code for variables, loops, early exits and calls. */
export class StatementWriter {
  private slots: ReadonlyMap<number, Variable> = new Map();
  private exits: ReadonlyMap<number, Exit> = new Map();
  private cell: { result: string; label: string; passes: string; calls: string; limit: PassLimit } | null = null;

  /** The function that is being written, and the name for how many calls deep its code is. */
  private within: string | null = null;
  private depth: string = '0';

  constructor(private readonly emitter: Emitter) {}

  /** The value of a whole cell, as a double. FOR and WHILE share one count of passes, and may end it. */
  writeCell(term: Term): string {
    const { emitter } = this;
    const { source } = emitter;
    if (!term.volatile) return emitter.cellValue(term);
    const { graph } = emitter.facts;
    let shares = 1;
    walk([term], ({ form }) => (shares = form.kind === 'rationed' ? RATIONS : shares));
    const outer = [this.cell, this.within, this.depth] as const;
    [this.within, this.depth] = [null, '0'];
    const cell = (this.cell = {
      result: source.declare('0'),
      label: source.fresh('cell'),
      passes: source.declare('0'),
      calls: source.declare('0'),
      limit: new PassLimit(Math.floor(graph.model.limits.loopPasses / shares), graph.setting.cutShort, graph),
    });
    source.nest(`${cell.label}:`, () => source.line(`${cell.result} = ${emitter.cellValue(term)};`));
    [this.cell, this.within, this.depth] = outer;
    return cell.result;
  }

  write(term: Term): string {
    const { emitter } = this;
    const { source } = emitter;
    const { form, args } = term;
    switch (form.kind) {
      case 'sequence':
        return args.map((statement) => emitter.value(statement))[args.length - 1];
      case 'slot':
        return source.define(this.slot(form.slot).name);
      case 'assign': {
        const { name, type } = this.slot(form.slot);
        const value = emitter.value(args[0]);
        source.line(`${name} = ${emitter.converted(value, args[0].type, type)};`);
        return value;
      }
      case 'exit': {
        const exit = this.exits.get(form.label) as Exit;
        const leave = exit.within === this.within ? `break ${exit.label}` : `throw ${(exit.token ??= source.fresh())}`;
        source.line(`${exit.name} = ${emitter.valueAs(args[0], exit.type)}; ${leave};`);
        return '0';
      }
      case 'block':
        return this.leavable(term, form.label, (result) => {
          const outer = this.slots;
          this.slots = new Map([
            ...outer,
            ...form.slots.map(([slot, type]) => [slot, { name: source.declare('0'), type }] as const),
          ]);
          source.line(`${result} = ${emitter.valueAs(args[0], term.type)};`);
          this.slots = outer;
        });
      case 'bind': {
        const [coordinate, result] = [emitter.value(args[0]), source.declare('0')];
        const bound = (): void => {
          source.scope.known.set(form.variable, coordinate);
          source.line(`${result} = ${emitter.valueAs(args[1], term.type)};`);
        };
        const otherwise = (): void => source.line(`${result} = ${emitter.valueAs(args[2], term.type)};`);
        source.choose({ test: `${coordinate} >= 0`, body: bound, binds: [form.variable] }, { body: otherwise });
        return result;
      }
      case 'lookup':
        return this.memberLoop(term, null, (leave) =>
          overDetails(emitter, term, leave, () =>
            emitter.branch(args[1], leave, () => leave(emitter.valueAs(args[2], term.type))),
          ),
        );
      case 'forMembers': {
        const prefix = resumablePrefix(emitter, term);
        if (prefix) return this.leavable(term, form.label, () => overPrefix(emitter, prefix));
        return this.memberLoop(term, form.label, (leave) => {
          if (args.length > 2 && !form.strides) overPositions(emitter, form.variable, args);
          else overDetails(emitter, term, leave, () => emitter.value(args[1]));
        });
      }
      case 'forChildren':
        return this.memberLoop(term, form.label, (leave) => overChildren(emitter, term, leave));
      case 'for':
        return this.leavable(term, form.label, (_, leave) => emitFor(emitter, form, args, leave));
      case 'while':
        return this.leavable(term, form.label, (_, leave) => emitWhile(emitter, args, leave));
      case 'rationed':
        return emitter.value(args[0]);
      case 'probe':
        return this.writeCell(args[0]);
      case 'deferred':
        return source.define(`[${args.map((body) => this.writeCode(source.fresh(), [], body)).join(', ')}]`);
      case 'force': {
        const coordinates = args.map((arg) => emitter.value(arg));
        return source.define(`${this.slot(form.slot).name}[${form.use}](${coordinates.join(', ')})`);
      }
      case 'functions':
        return this.withFunctions(args[0], args.slice(1));
      case 'call': {
        const depth = source.define(`${this.depth} + ${form.depth}`);
        source.line(`if (${depth} > ${Number(emitter.facts.graph.model.limits.callDepth)}) throw ${PAST_LIMIT};`);
        return source.define(`f${form.id}(${[...args.map((arg) => emitter.value(arg)), depth].join(', ')})`);
      }
      default:
        throw new Error(`A ${form.kind} term is no statement`);
    }
  }

  slotName(slot: number): string {
    return this.slot(slot).name;
  }

  get isInFunction(): boolean {
    return this.within !== null;
  }

  /** The names of the cell's counts of passes and of calls. */
  get counters(): string[] {
    const { passes, calls } = this.cell as NonNullable<StatementWriter['cell']>;
    return [passes, calls];
  }

  countPass(): void {
    this.stopBeyondLimit(this.counters[0], 1);
  }

  private memberLoop(term: Term, id: number | null, body: (leave: (value: string) => void) => void): string {
    return resumeWhole(this.emitter, term, () => this.leavable(term, id, (_, leave) => body(leave)));
  }

  private withFunctions(firstCall: Term, functions: readonly Term[]): string {
    const { emitter } = this;
    const { source } = emitter;
    const result = source.declare('0');
    source.nest('', () => {
      for (const each of functions) this.writeFunction(each);
      source.nest('try', () => source.line(`${result} = ${emitter.value(firstCall)};`));
      // A solver takes a full stack as its cue to unwind, and then tries again.
      const isOther = emitter.surroundings.solving ? 'true' : `!${source.object(isStackOverflow)}(thrown)`;
      source.line(`catch (thrown) { if (thrown !== ${PAST_LIMIT} && ${isOther}) throw thrown; ${this.endCell()} }`);
    });
    return result;
  }

  private writeFunction({ form, args }: Term): void {
    const { source } = this.emitter;
    const { id, slots } = form as Form & { kind: 'function' };
    const outer = [this.slots, this.depth] as const;
    this.slots = new Map(slots.map(([slot, type]) => [slot, { name: source.fresh(), type }]));
    this.depth = source.fresh();
    this.writeCode(`f${id}`, [...[...this.slots.values()].map(({ name }) => name), this.depth], args[0]);
    [this.slots, this.depth] = outer;
  }

  /** Declares a function of the term's coordinates and then the `others`, and gives its name. */
  private writeCode(name: string, others: readonly string[], term: Term): string {
    const { source } = this.emitter;
    const coordinates = new Map<Term, string>();
    let body = term;
    for (; body.form.kind === 'parameter'; [body] = body.args) coordinates.set(body.form.variable, source.fresh());
    const write = (): void => {
      for (const [variable, parameter] of coordinates) source.scope.known.set(variable, parameter);
      // Calls that fork at every level never get deep, but never end either.
      let operations = 0;
      walk([body], () => void operations++);
      const { calls } = this.cell as NonNullable<StatementWriter['cell']>;
      this.stopBeyondLimit(calls, Math.ceil(operations / OPERATIONS_PER_PASS));
      source.line(`return ${this.emitter.valueAs(body, 'any')};`);
    };
    const { within } = this;
    this.within = source.fresh();
    const parameters = [...coordinates.values(), ...others];
    source.nest(`function ${name}(${parameters.join(', ')})`, write, true, [...coordinates.keys()]);
    this.within = within;
    return name;
  }

  /** A labelled block whose result is 0 unless `body` sets it or leaves with another. */
  private leavable(
    term: Term,
    id: number | null,
    body: (result: string, leave: (value: string) => void) => void,
  ): string {
    const { source } = this.emitter;
    const [name, label, outer] = [source.declare('0'), source.fresh('exit'), this.exits];
    const exit: Exit = { name, label, type: term.type, within: this.within };
    if (id !== null) this.exits = new Map([...outer, [id, exit]]);
    const code = source.braced(`${label}:`, () =>
      body(name, (value) => source.line(`${name} = ${value}; break ${label};`)),
    );
    const { token } = exit;
    source.line(
      token ? `const ${token} = {}; try { ${code} } catch (thrown) { if (thrown !== ${token}) throw thrown; }` : code,
    );
    this.exits = outer;
    return name;
  }

  stopBeyondLimit(count: string, weight: number | string): void {
    const { source } = this.emitter;
    const { sure, stops } = (this.cell as NonNullable<StatementWriter['cell']>).limit;
    const isBeyond = `(${count} += ${weight}) > ${Number(sure)} && ${source.object(stops)}(${count})`;
    source.line(`if (${isBeyond}) { ${this.endCell()} }`);
  }

  private endCell(): string {
    const { result, label } = this.cell as NonNullable<StatementWriter['cell']>;
    return this.within ? `throw ${PAST_LIMIT};` : `${result} = ${OVER_LIMIT}; break ${label};`;
  }

  private slot(slot: number): Variable {
    return this.slots.get(slot) as Variable;
  }
}
