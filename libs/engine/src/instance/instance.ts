import { certainVisits, type BoundCube, type BoundModel, type Member, toCellValue } from '#metadata';
import {
  CubewrightError,
  type Address,
  type CellProperties,
  type CellValue,
  type CubeProfile,
  type Diagnostic,
  type ExplainOptions,
  type Explanation,
  type Goal,
  type GoalResult,
  type MemberListing,
  type Message,
  type Plan,
  type Row,
  type RowOptions,
  type SpreadOptions,
} from '#types';
import { DEFAULT_HOSTED_LIMITS } from '#types';
import type { Graph } from '../blocks/graph.js';
import { contextAt } from '../interpreter/context.js';
import type { Dimension } from '../members/dimension.js';
import { mistakenPositions } from '../members/mistaken-positions.js';
import { unknownMembers } from '../members/unknown-members.js';
import type { Setting } from '../model/setting.js';
import { explain, nested } from '../what-if/explain.js';
import { goalSeek } from '../what-if/goal-seek.js';
import { type Cell, requireSettings } from '../what-if/requests.js';
import { heldAddresses, spread } from '../what-if/spread.js';
import { collectionRows, hasMoreRows } from './collection-rows.js';
import type { Engine } from './engine.js';
import type { MessageList } from './message-list.js';
import { invalid, Names, requireText } from './names.js';
import { profileCubes } from './profile.js';

/** A model with its data, in memory. `Plan` describes the calls. */
export class Instance implements Plan {
  readonly model: BoundModel;
  private readonly names: Names;
  private readonly setting: Setting;

  constructor(
    private readonly engine: Engine,
    private readonly messageList: MessageList,
  ) {
    this.setting = engine.setting;
    this.model = this.setting.model;
    this.names = new Names(this.setting);
  }

  get messages(): readonly Message[] {
    this.engine.current();
    return this.messageList.all();
  }

  /** By dimension: the user functions that its tree's override record names. */
  get memberOverrides(): ReadonlyMap<number, readonly string[]> {
    return this.setting.memberOverrides;
  }

  /** How many cells have been calculated since the members last changed, and how many added up in whole passes. */
  get work(): Graph['work'] {
    return { ...this.engine.settled().work };
  }

  get(name: string, at: Address = {}): CellValue {
    const cube = this.names.cube(name);
    const names = this.names.along(cube, at);
    this.engine.settled();
    const address = this.names.address(cube, names);
    const graph = this.engine.current();
    graph.owner = cube;
    return toCellValue(this.setting.decode(cube, graph.cell(cube, address)));
  }

  set(name: string, at: Address, value: number | string | null): void {
    const cube = this.names.cube(name);
    this.engine.enter({ cube, names: this.names.complete(cube, at), value: this.names.entry(cube, value) });
  }

  recalculate(): void {
    this.engine.current();
  }

  evaluate(text: string, at: Address = {}): CellValue {
    const rule = this.model.bindRule(requireText(text, 'A rule'));
    const given = [...this.names.given(at)].map(([dimension, name]) => ({
      dimension: dimension.index,
      member: this.names.member(dimension, name),
    }));
    const graph = this.engine.current();
    const [visits, { storedCells }] = [certainVisits(rule.body, this.setting.dimensions), this.model.limits];
    if (visits > storedCells) {
      const message = `The rule goes through ${visits} cells, more than the limit storedCells (${storedCells}).`;
      throw new CubewrightError('LIMIT_EXCEEDED', `${message} Read a total, or make it the rule of a cube.`);
    }
    const context = contextAt(
      this.setting.dimensions,
      given.map(({ dimension }) => dimension),
      Int32Array.from(given, ({ member }) => member.index),
    );
    return toCellValue(graph.evaluator.run(rule, context));
  }

  /** What is doubtful in a rule for `evaluate`, such as a member that does not exist. */
  ruleWarnings(text: string): Diagnostic[] {
    this.engine.settled();
    const { warnings, memberReferences, positionTests } = this.model.bindRule(text);
    const { dimensions } = this.setting;
    return [
      ...warnings,
      ...unknownMembers(memberReferences, dimensions),
      ...mistakenPositions(positionTests, dimensions),
    ];
  }

  members(name: string): MemberListing[] {
    const dimension = this.names.dimension(name);
    this.engine.settled();
    const nameOf = (parent: Member | null): string | null =>
      !parent || (parent === dimension.root && dimension.rootIsImplied) ? null : parent.name;
    return dimension
      .listing()
      .map((member) => ({ name: member.name, parent: nameOf(member.parent), aggregate: member.aggregate }));
  }

  addMember(dimension: string, name: string): void {
    const target = this.names.dimension(dimension);
    if (!target.find(requireText(name, 'The name of a member'))) target.addDetail(name);
  }

  renameMember(dimension: string, name: string, newName: string): void {
    const target = this.names.dimension(dimension);
    target.rename(this.unmentioned(target, name, 'rename'), requireText(newName, 'The new name'));
  }

  removeMember(dimension: string, name: string): void {
    const target = this.names.dimension(dimension);
    target.remove(this.unmentioned(target, name, 'remove'));
  }

  rows(name: string, options: RowOptions = {}): Iterable<Row> {
    const collection = this.names.collection(name);
    if (options?.user !== undefined) requireText(options.user, 'The user');
    this.engine.current();
    return { [Symbol.iterator]: () => collectionRows(() => this.engine.current(), collection, options ?? {}) };
  }

  /** Whether `rows` would give more than `most`. */
  hasMoreRows(name: string, options: RowOptions, most: number): boolean {
    return hasMoreRows(this.engine.current(), this.names.collection(name), options, most);
  }

  cellProperties(name: string, at: Address = {}): CellProperties {
    const cube = this.names.cube(name);
    const names = this.names.complete(cube, at);
    this.engine.settled();
    return this.propertiesAt(cube, this.names.address(cube, names));
  }

  propertiesAt(cube: BoundCube, address: Int32Array): CellProperties {
    const method = this.setting.aggregation.methodAt(cube, address);
    return {
      aggregate: method.kind !== 'detail',
      editable: this.engine.refusalAt(cube, address) === null,
      dimension: 'axis' in method ? this.setting.dimensions[cube.dimensions[method.axis]].name : null,
      function: method.kind === 'override' ? method.name : null,
      reason: method.kind === 'override' ? method.reason : 'none',
    };
  }

  /** Returns the details that it has entered. */
  spread(name: string, at: Address, value: number, options?: SpreadOptions): { at: Address; value: CellValue }[] {
    const { hold, decimals } = requireSettings(options, 'The options of spread', ['hold', 'decimals']);
    const total = this.cell(name, at);
    const held = heldAddresses(hold, (address) => this.cell(name, address).address);
    const entries = spread(this.engine, total, value, {
      held,
      decimals,
      mostCells: DEFAULT_HOSTED_LIMITS.requestCells,
    });
    for (const entry of entries) this.engine.put(this.engine.admit(entry));
    const dimensions = total.cube.dimensions.map((index) => this.model.dimensions[index].name);
    return entries.map(({ names, value: part }) => ({
      at: Object.fromEntries(dimensions.map((dimension, axis) => [dimension, names[axis]])),
      value: part,
    }));
  }

  explain(name: string, at?: Address, options?: ExplainOptions): Explanation {
    const { depth } = requireSettings(options, 'The options of explain', ['depth']);
    return nested(explain(this.engine, this.cell(name, at), depth));
  }

  goalSeek(goal: Goal): GoalResult {
    const { change, target, value } = requireSettings(goal, 'The goal', ['change', 'target', 'value']);
    const [input, output] = [change, target].map((given, i) => {
      const { cube, at } = requireSettings(given, i === 0 ? 'change' : 'target', ['cube', 'at']);
      return this.cell(cube as string, at);
    });
    return goalSeek(this.engine, input, output, value);
  }

  profile(): CubeProfile[] {
    return profileCubes(this.engine.current(), this.engine.efforts);
  }

  private cell(name: string, at: Address = {}): Cell {
    const cube = this.names.cube(name);
    const names = this.names.along(cube, at);
    this.engine.settled();
    return { cube, address: this.names.address(cube, names) };
  }

  /** The member, if no rule names it. */
  private unmentioned(dimension: Dimension, name: string, verb: string): Member {
    const member = this.names.member(dimension, name);
    const mention = this.model.memberReferences.find(
      (other) => other.dimension === dimension.index && dimension.referenced(other.member) === member,
    );
    if (!mention) return member;
    const { part, file, line } = mention.ifMissing;
    throw invalid(
      `Cannot ${verb} ${JSON.stringify(member.name)} of ${dimension.name}: the rule of ${part} names it (${file}:${line}).`,
    );
  }
}
