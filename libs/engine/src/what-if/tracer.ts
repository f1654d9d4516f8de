import { type BoundCube, type BoundRule, isBlank, toFormat, type Value } from '#metadata';
import type { ValueSource } from '#types';
import type { Graph } from '../blocks/graph.js';
import type { Engine } from '../instance/engine.js';
import { randomNumbers } from '../instance/random-numbers.js';
import { allDetails, contextAt, UNBOUND } from '../interpreter/context.js';
import { Interpreter, type World } from '../interpreter/interpreter.js';
import type { Method } from '../model/aggregation.js';
import { type Cell, cellKey, membersAt } from './requests.js';

/** A rule that sums over a vast sparse cube is quick when compiled, but would never end here. */
const MOST_READS = 1_000_000;
/** RAND's draws are not kept, so a rule that uses it is run until it gives the cell's value again, or this often. */
const MOST_DRAWS = 16;

/** A cell with its double. The address is settled. */
export interface Reading extends Cell {
  value: number;
  subtracted?: boolean;
}

export interface Origin {
  source: ValueSource;
  /** What gave the value, and its text. */
  rule: { bound: BoundRule; text: string } | null;
}

class TooManyReads extends Error {}

/** Finds how single cells got their values, by interpreting them over the values that the graph has. */
export class Tracer {
  /** How many cells it has read so far. */
  reads: number = 0;
  private readonly graph: Graph;
  /** Its own, so that the instance's next draws stay as they would have been. */
  private readonly random: () => number = randomNumbers(1);

  constructor(private readonly engine: Engine) {
    this.graph = engine.current();
  }

  read(cube: BoundCube, given: Int32Array): Reading {
    const address = given.slice();
    this.graph.setting.aggregation.settle(cube, address);
    this.graph.owner = cube;
    this.reads++;
    return { cube, address, value: this.graph.cell(cube, address) };
  }

  originOf(cell: Reading): Origin {
    const { cube, address } = cell;
    const method = this.methodOf(cell);
    if (method.kind === 'sum') return { source: 'summed', rule: null };
    if (method.kind === 'balance') return { source: method.balance, rule: null };
    if (method.kind === 'empty' || method.kind === 'noTotal') return { source: 'empty', rule: null };
    const bound = this.ruleOf(cell, method);
    if (method.kind === 'held' || (method.kind === 'detail' && !bound)) return this.given(cell);
    if (!bound || !this.graph.isValid(cube, address)) return { source: 'empty', rule: null };
    if (this.engine.refusalAt(cube, address) === null) return this.given(cell);
    if (method.kind !== 'override') return { source: 'calculated', rule: { bound, text: cube.definition.rule ?? '' } };
    const override = this.graph.model.definition.functions.find(({ name }) => name === method.name.toUpperCase());
    return { source: 'overridden', rule: { bound, text: override?.rule ?? '' } };
  }

  /** The cells that it was computed from, each once. */
  causesOf(cell: Reading, { rule }: Origin): Reading[] {
    if (rule) return this.readsOf(cell, rule.bound);
    const { cube, address } = cell;
    const method = this.methodOf(cell);
    if (method.kind !== 'sum' && method.kind !== 'balance') return [];
    const { axis } = method;
    const dimension = this.graph.setting.dimensions[cube.dimensions[axis]];
    const at = (index: number): Reading => this.read(cube, address.with(axis, index));
    if (address[axis] === UNBOUND) return Array.from(allDetails(dimension), at);
    const member = dimension.members[address[axis]];
    if (method.kind === 'balance') return Array.from(dimension.detailsUnder(member), at);
    return member.children.flatMap(({ index, sign }) => (sign === 0 ? [] : { ...at(index), subtracted: sign < 0 }));
  }

  private methodOf({ cube, address }: Cell): Method {
    return this.graph.setting.aggregation.methodAt(cube, address);
  }

  private ruleOf({ cube }: Cell, method: Method): BoundRule | null {
    return 'rule' in method ? method.rule : method.kind === 'detail' ? cube.rule : null;
  }

  private given(cell: Reading): Origin {
    const wasEntered = this.engine.entered.has(cell.cube, membersAt(this.graph.setting, cell));
    return { source: isBlank(cell.value) ? 'empty' : wasEntered ? 'entered' : 'loaded', rule: null };
  }

  private readsOf({ cube, address, value }: Reading, rule: BoundRule): Reading[] {
    const { graph } = this;
    const { setting, model } = graph;
    const found = new Map<string, Reading>();
    let [reads, hasDrawn] = [0, false];
    const world: World = {
      model,
      hierarchies: setting.dimensions,
      random: () => ((hasDrawn = true), this.random()),
      isInput: (other, at) => graph.evaluator.isInput(other, at),
      read: (other, at): Value => {
        if (++reads > MOST_READS) throw new TooManyReads();
        const reading = this.read(other, at);
        found.set(cellKey(reading), reading);
        return setting.decode(other, reading.value);
      },
    };
    const home = contextAt(setting.dimensions, cube.dimensions, address);
    const self = (): Value => setting.decode(cube, graph.held(cube, address));
    const memberOf = cube.memberOf === null ? null : setting.dimensions[cube.memberOf];
    try {
      for (let draw = 0; draw < MOST_DRAWS; draw++) {
        found.clear();
        const result = new Interpreter(world, home, self).run(rule);
        if (!hasDrawn || setting.codec.encode(toFormat(result, cube.format, memberOf)) === value) break;
      }
    } catch (error) {
      if (!(error instanceof TooManyReads)) throw error;
    }
    return [...found.values()];
  }
}
