import {
  BLANK,
  type BoundCollection,
  type BoundCube,
  type BoundRule,
  isError,
  type Member,
  toCellValue,
  toTruth,
  type Value,
} from '#metadata';
import type { Caller, HostedCell } from '#types';
import type { Graph } from '../blocks/graph.js';
import { detailRefusal } from '../instance/editability.js';
import type { Engine } from '../instance/engine.js';
import { MEMBERS_SEARCHED, Names, notFound, part, requireText } from '../instance/names.js';
import { type Context, UNBOUND } from '../interpreter/context.js';
import { Interpreter } from '../interpreter/interpreter.js';
import type { Dimension } from '../members/dimension.js';
import { impliedCollection } from './implied-collection.js';
import { useOf } from './memo.js';
import { HIDDEN, OPEN, ownSetting, type Restriction, restrictionOf } from './restriction.js';
import { forbidden } from './rights.js';

export function collectionsOf({ setting }: Engine, { administrator }: Caller): BoundCollection[] {
  return setting.model.collections.filter(({ definition }) => administrator || !definition.intermediate);
}

/**
 * What one caller can reach through one collection, until the instance next changes. Every name that a caller gives and
 * every cell that it gets passes through here. A hidden member is treated exactly as one that does not exist.
 */
export class Scope {
  readonly graph: Graph;
  readonly collection: BoundCollection | null;
  readonly names: Names;
  /** By dimension. */
  private readonly restrictions: (Restriction | null | undefined)[] = [];

  constructor(
    readonly engine: Engine,
    readonly caller: Caller,
    collection: string | null | undefined,
  ) {
    this.graph = engine.current();
    if (collection === null || collection === undefined) {
      if (!caller.administrator) throw forbidden('Name a collection: only an administrator may leave it out.');
      this.collection = null;
    } else {
      const name = requireText(collection, 'The name of a collection').toUpperCase();
      const usable = new Map(collectionsOf(engine, caller).map((other) => [other.name, other]));
      if (!usable.has(name) && this.graph.model.collections.some((other) => other.name === name)) {
        throw forbidden(`Collection ${name} is intermediate, and only administrators may use it.`);
      }
      const implied = caller.administrator ? impliedCollection(this.graph.model, name) : null;
      this.collection = implied ?? part(usable, 'collection', collection);
    }
    this.names = new Names(engine.setting, this.collection);
  }

  restriction(dimension: number): Restriction | null {
    if (this.caller.administrator) return null;
    if (this.restrictions[dimension] === undefined) {
      this.restrictions[dimension] = restrictionOf(
        this.engine,
        this.caller.user,
        this.collection,
        this.graph.setting.dimensions[dimension],
      );
    }
    return this.restrictions[dimension];
  }

  /** Differs, part by part, whenever the caller may see something else. */
  get stamp(): (Restriction | null)[] {
    return this.graph.setting.dimensions.map(({ index }) => this.restriction(index));
  }

  shows(dimension: number, index: number): boolean {
    return this.restriction(dimension)?.sight[index] !== HIDDEN;
  }

  opens(dimension: number, index: number): boolean {
    const sight = this.restriction(dimension)?.sight;
    return !sight || sight[index === UNBOUND ? this.graph.setting.dimensions[dimension].root.index : index] === OPEN;
  }

  find(dimension: Dimension, name: string): Member | undefined {
    const member = dimension.find(requireText(name, `A member of ${dimension.name}`));
    if (!member || this.shows(dimension.index, member.index)) return member;
    const namesake = dimension.aggregateNamed(name);
    return namesake && this.shows(dimension.index, namesake.index) ? namesake : undefined;
  }

  member(dimension: Dimension, name: string): Member {
    const member = this.find(dimension, name);
    if (member) return member;
    const shown = dimension
      .listing()
      .filter(({ index }) => this.shows(dimension.index, index))
      .slice(0, MEMBERS_SEARCHED);
    throw notFound(
      `${dimension.name} has no member`,
      name,
      shown.map((other) => other.name),
    );
  }

  /** The name by which `find` gives this very member. */
  keyOf(dimension: Dimension, member: Member): string {
    return member.aggregate && this.find(dimension, member.name) !== member ? `NODE.${member.name}` : member.name;
  }

  /** Its children, with those of a hidden child in that one's place. */
  childrenOf(dimension: number, member: Member): readonly Member[] {
    if (!this.restriction(dimension)) return member.children;
    return member.children.flatMap((child) =>
      this.shows(dimension, child.index) ? child : this.childrenOf(dimension, child),
    );
  }

  parentOf(dimension: Dimension, member: Member): Member | null {
    let { parent } = member;
    while (parent && !this.shows(dimension.index, parent.index)) parent = parent.parent;
    return parent === dimension.root && dimension.rootIsImplied ? null : parent;
  }

  mayRead(cube: BoundCube, address: Int32Array): boolean {
    return (
      this.caller.administrator || cube.dimensions.every((dimension, axis) => this.opens(dimension, address[axis]))
    );
  }

  /** Refuses a total that would tell of hidden members. */
  requireOpen(cube: BoundCube, address: Int32Array): void {
    const axis = cube.dimensions.findIndex((dimension, i) => !this.opens(dimension, address[i]));
    if (axis < 0) return;
    const { name, members } = this.graph.setting.dimensions[cube.dimensions[axis]];
    const total = address[axis] === UNBOUND ? 'the total' : `the total ${JSON.stringify(members[address[axis]].name)}`;
    throw forbidden(`You may not use ${total} of ${name} in ${cube.name}. Name one of your own members of ${name}.`);
  }

  /** Whether the double of a cell is a member that the caller may not see. */
  conceals(cube: BoundCube, cell: number): boolean {
    return cube.memberOf !== null && cell > 0 && !isError(cell) && !this.shows(cube.memberOf, cell - 1);
  }

  /** The double of a cell; `undefined` where the caller may not know it. The address is settled in place. */
  read(cube: BoundCube, address: Int32Array): number | undefined {
    if (!this.mayRead(cube, address)) return undefined;
    this.graph.owner = cube;
    const cell = this.graph.cell(cube, address);
    return this.conceals(cube, cell) ? undefined : cell;
  }

  cell(cube: BoundCube, address: Int32Array): HostedCell {
    const { setting } = this.graph;
    const [aggregate, isComplete] = [!setting.aggregation.isDetail(cube, address), !address.includes(UNBOUND)];
    const cell = this.read(cube, address);
    const editable =
      cell !== undefined && isComplete && !this.caller.readOnly && this.takesEntry(cube, address, aggregate);
    const { value, error } = valueOrError(setting.decode(cube, cell ?? BLANK));
    return { value, error, editable, aggregate, withheld: cell === undefined && !this.mayRead(cube, address) };
  }

  labelOf(dimension: Dimension, member: Member): string | null {
    const { model, setting } = this.graph;
    const { label } = model.dimensions[dimension.index].definition;
    const cube = label === undefined ? undefined : model.cubes.find(({ name }) => name === label);
    const value = cube && setting.decode(cube, this.read(cube, Int32Array.of(member.index)) ?? BLANK);
    return typeof value === 'string' ? value : null;
  }

  /** The filter that shapes the display: the collection's, unless the caller names another, or `""` for none. */
  filter(dimension: Dimension, chosen: string | null | undefined): BoundRule | null {
    const { model } = this.graph;
    const own = ownSetting(this.collection?.definition.filters ?? {}, dimension.name);
    const name = chosen === null || chosen === undefined ? own : requireText(chosen, 'A filter').toUpperCase();
    if (!name) return null;
    if (name === own) return model.bindFilter(name);
    const functions = new Map(model.definition.functions.map((other) => [other.name, other]));
    if (this.caller.administrator) return model.bindFilter(part(functions, 'user function', name).name);
    const rule = functions.has(name) ? model.bindFilter(name) : null;
    if (rule && useOf(rule).cubes.every((cube) => this.collection?.cubes.includes(cube))) return rule;
    throw forbidden(
      `A filter must be a user function that reads only cubes of collection ${this.collection?.name}, and ${JSON.stringify(name)} is none.`,
    );
  }

  /** A filter that looks at a cell which the caller may not read keeps the member, or it would give that cell away. */
  keeps(filter: BoundRule, context: Context): boolean {
    const { graph, caller } = this;
    if (caller.administrator) return toTruth(graph.evaluator.run(filter, context, caller.user)) === 1;
    let pried = false;
    const refused = (): Value => ((pried = true), BLANK);
    const world = {
      model: graph.model,
      hierarchies: graph.setting.dimensions,
      random: graph.setting.random,
      isInput: (cube: BoundCube, address: Int32Array) =>
        this.mayRead(cube, address) ? graph.evaluator.isInput(cube, address) : refused(),
      read: (cube: BoundCube, address: Int32Array): Value => {
        const cell = this.read(cube, address);
        return cell === undefined ? refused() : graph.setting.decode(cube, cell);
      },
    };
    return toTruth(new Interpreter(world, context, undefined, caller.user).run(filter)) === 1 || pried;
  }

  private takesEntry(cube: BoundCube, address: Int32Array, aggregate: boolean): boolean {
    const { setting } = this.graph;
    if (!aggregate) {
      const refusal = detailRefusal(setting, cube);
      if (refusal !== undefined) return refusal === null;
    } else if (cube.aggregate !== 'none' && !setting.dependencies.overrides[cube.index].kinds.has('input'))
      return false;
    return this.engine.refusalAt(cube, address) === null;
  }
}

export function valueOrError(result: Value): Pick<HostedCell, 'value' | 'error'> {
  const value = toCellValue(result);
  return value !== null && typeof value === 'object' ? { value: null, error: value.code } : { value, error: null };
}
