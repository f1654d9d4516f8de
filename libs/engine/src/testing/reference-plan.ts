import { BLANK, type BoundCube, type Member, toCellValue } from '#metadata';
import { type Address, parseDay } from '#types';
import { CellEvaluator, type CellSource } from '../interpreter/cell-evaluator.js';
import { UNBOUND } from '../interpreter/context.js';
import { createDimensions } from '../members/create-dimensions.js';
import { Setting } from '../model/setting.js';
import { DEFAULT_TUNING } from '../model/tuning.js';
import { bindSketch, type Sketch } from './sketch.js';

type Held = Map<string, number | Member>;

/**
 * The interpreter alone, on cells kept by name: no blocks, no compiled code, no inferred sparsity, and nothing
 * remembered from one recalculation to the next but what INPUT and SELF hold.
 */
export class ReferencePlan implements CellSource {
  readonly setting: Setting;
  private readonly cells = new Map<BoundCube, Held>();
  private readonly tuples: Member[][][];
  private evaluator!: CellEvaluator;

  constructor(sketch: Sketch) {
    const { model, records } = bindSketch(sketch);
    const ignore = () => undefined;
    this.setting = new Setting(model, createDimensions(model, records, ignore), DEFAULT_TUNING, Math.random, ignore);
    this.tuples = model.explicitSets.map(() => []);
    for (const cube of model.cubes) this.cells.set(cube, new Map());
    for (const { name, definition } of model.cubes) {
      for (const row of sketch.data?.[name] ?? []) {
        const at = Object.fromEntries(definition.dimensions.map((dimension, i) => [dimension, String(row[i])]));
        this.set(name, at, row[row.length - 1]);
      }
    }
    this.recalculate();
  }

  set(name: string, at: Address, value: number | string | null) {
    const { codec, dimensions, model } = this.setting;
    const cube = this.cube(name);
    const member = (dimension: number, text: string) =>
      dimensions[dimension].find(text) ?? dimensions[dimension].addDetail(text);
    const members = cube.dimensions.map((dimension) => member(dimension, at[dimensions[dimension].name]));
    model.explicitSets.forEach((set, i) => {
      const tuple = set.map((dimension) => members[cube.dimensions.indexOf(dimension)]);
      if (tuple.every(Boolean) && !members.some(({ aggregate }) => aggregate)) this.tuples[i].push(tuple);
    });
    const text = (given: string) =>
      cube.format === 'date'
        ? (parseDay(given) as number)
        : cube.memberOf === null
          ? codec.encode(given)
          : member(cube.memberOf, given);
    this.cells.get(cube)?.set(keyOf(members), typeof value === 'string' ? text(value) : (value ?? BLANK));
  }

  addMember(dimension: string, name: string) {
    this.setting.dimensions.find((other) => other.name === dimension)?.addDetail(name);
  }

  recalculate() {
    const { setting } = this;
    setting.arrange();
    const evaluator = (this.evaluator = new CellEvaluator(setting, this));
    const kept = setting.model.cubes.flatMap((cube) => {
      const { kinds } = setting.dependencies.formulas[cube.index];
      const details = kinds.has('input') || kinds.has('self') ? this.addresses(cube, 'details') : [];
      return details.map((address) => ({ cube, address, value: evaluator.cell(cube, address) }));
    });
    for (const { cube, address, value } of kept) this.cells.get(cube)?.set(keyOf(this.membersAt(cube, address)), value);
  }

  /** Every cell of a cube as of the last recalculation: details, aggregates, and with dimensions left out. */
  everyCell(name: string) {
    const cube = this.cube(name);
    return this.addresses(cube, 'all').map((address) => {
      const members = this.membersAt(cube, address).filter(Boolean);
      const at = Object.fromEntries(members.map((member) => [member.hierarchy.name, member.name]));
      return {
        at,
        members,
        valid: members.length === address.length && this.isValid(cube, address),
        value: toCellValue(this.setting.decode(cube, this.evaluator.cell(cube, address))),
      };
    });
  }

  known(cube: BoundCube, address: Int32Array, isDetail: boolean) {
    return isDetail && !cube.rule ? this.held(cube, address) : undefined;
  }

  held(cube: BoundCube, address: Int32Array) {
    return this.setting.codec.encode(this.cells.get(cube)?.get(keyOf(this.membersAt(cube, address))) ?? BLANK);
  }

  isValid(cube: BoundCube, address: Int32Array) {
    const members = this.membersAt(cube, address);
    const covers = (member: Member) =>
      members.some(
        (given) =>
          given === member ||
          (given.aggregate && given.hierarchy === member.hierarchy && given.hierarchy.contains(given, member)),
      );
    return cube.explicitSets.every((set) => this.tuples[set].some((tuple) => tuple.every(covers)));
  }

  private cube(name: string) {
    return this.setting.model.cubes.find((cube) => cube.name === name) as BoundCube;
  }

  private membersAt(cube: BoundCube, address: Int32Array) {
    return cube.dimensions.map((dimension, axis) => this.setting.dimensions[dimension].members[address[axis]]);
  }

  private addresses(cube: BoundCube, which: 'details' | 'all') {
    const along = cube.dimensions.map((dimension) => {
      const members = this.setting.dimensions[dimension].listing();
      // Leaving out a dimension with a total reads its root, which is listed anyway.
      const leftOut = this.setting.aggregation.totalIndex(cube, dimension) === UNBOUND ? [UNBOUND] : [];
      return which === 'all'
        ? [...members.map(({ index }) => index), ...leftOut]
        : members.filter(({ aggregate }) => !aggregate).map(({ index }) => index);
    });
    return along
      .reduce<number[][]>((all, indexes) => all.flatMap((address) => indexes.map((index) => [...address, index])), [[]])
      .map((address) => Int32Array.from(address));
  }
}

const keyOf = (members: Member[]) => members.map(({ name }) => name).join('|');
