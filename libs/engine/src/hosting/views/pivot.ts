import type { BoundCollection, BoundCube, Member } from '#metadata';
import type { DimensionView, HostedCell, HostedLimits, View } from '#types';
import { invalid } from '../../instance/names.js';
import { isFilled } from '../../instance/row-candidates.js';
import { contextAt, UNBOUND } from '../../interpreter/context.js';
import type { Dimension } from '../../members/dimension.js';
import { Memo, sameItems, versionOf } from '../memo.js';
import { requireList } from '../request-checks.js';
import type { Scope } from '../scope.js';
import { Axis, tooManyLines } from './axis.js';
import { dimensionLevel } from './dimension-level.js';
import { FilledLines, readableMasks } from './filled-lines.js';
import { CUBES, cubesLevel, flatLevel, type Item, type ViewLevel } from './level.js';
import { validLines } from './valid-lines.js';

const AXES_KEPT = 64;

export interface AxisOptions {
  /** Leaves out the lines in which every cell is blank or 0. */
  hideEmpty?: boolean | null;
  /** Leaves out the combinations that the collection's explicit sets lack. The axis must have all dimensions. */
  validOnly?: boolean;
}

/** A collection under one view: a level for each field, the axes made of them, and the cell where lines cross. */
export class Pivot {
  readonly collection: BoundCollection;
  /** By dimension, and for `CUBES`. */
  private readonly levels: Map<number, ViewLevel> = new Map();
  private readonly views: Map<number, DimensionView> = new Map();
  /** The member index of each dimension, and the cube, of the lines last chosen. */
  private readonly members: Int32Array;
  private cube: number = -1;
  private key: string = '';
  /** The fields whose levels are made anew for each request, and so are part of `key` instead. */
  private sliced: ReadonlySet<number> = new Set();

  constructor(
    readonly scope: Scope,
    private readonly view: View,
    private readonly limits: HostedLimits,
  ) {
    if (!scope.collection) throw invalid('A view needs a collection.');
    this.collection = scope.collection;
    this.members = new Int32Array(scope.graph.setting.dimensions.length).fill(UNBOUND);
    for (const settings of requireList(view.dimensions, 'dimensions')) {
      const { index, name } = scope.names.dimension(settings.dimension);
      if (this.views.has(index)) throw invalid(`The view has settings for ${name} twice.`);
      this.views.set(index, settings);
    }
  }

  /** Makes the levels. Each of the `sliced` dimensions gets one member, or none if it has none to offer. */
  arrange(
    cubes: readonly BoundCube[],
    sliced: readonly number[],
    openLevels: number,
    defaults: Partial<DimensionView> = {},
  ): void {
    const { scope } = this;
    const { dimensions } = scope.graph.setting;
    const given = scope.names.given(this.view.slice ?? {});
    const slice = new Map<number, number>();
    for (const index of sliced) {
      const member = this.sliceOf(dimensions[index], given.get(dimensions[index]));
      if (member) slice.set(index, member.index);
      this.levels.set(index, flatLevel(index, member ? [member] : []));
    }
    for (const index of this.collection.dimensions.filter((dimension) => !sliced.includes(dimension))) {
      const view = { ...this.viewOf(dimensions[index]) };
      view.hierarchy ??= defaults.hierarchy;
      this.levels.set(index, dimensionLevel(scope, dimensions[index], view, { openLevels, slice }));
    }
    this.levels.set(CUBES, cubesLevel(cubes));
    const fixed = [...sliced, CUBES].map((field) => [field, this.level(field).items.map(({ index }) => index)]);
    const { user, administrator } = scope.caller;
    this.key = JSON.stringify([
      user,
      administrator,
      this.collection.name,
      fixed,
      this.view.dimensions,
      String(openLevels),
      defaults,
    ]);
    this.sliced = new Set([...sliced, CUBES]);
  }

  viewOf({ index, name }: Dimension): DimensionView {
    return this.views.get(index) ?? { dimension: name };
  }

  level(field: number): ViewLevel {
    return this.levels.get(field) as ViewLevel;
  }

  axis(fields: readonly number[], { hideEmpty, validOnly }: AxisOptions = {}): Axis {
    const { scope, limits } = this;
    const { graph, engine } = scope;
    const levels = fields.map((field) => this.level(field));
    const key = JSON.stringify([this.key, fields, hideEmpty, validOnly]);
    const stamp = [
      ...scope.stamp,
      ...[...this.levels].flatMap(([field, level]) => (this.sliced.has(field) ? [] : level)),
    ];
    const cubes = this.level(CUBES).items.map(({ index }) => graph.model.cubes[index]);
    const version = versionOf(
      engine,
      cubes.map(({ index }) => index),
    );
    const filled =
      hideEmpty && cubes.length > 0
        ? Memo.of<{ lines: FilledLines; sight: unknown[] }>(graph, 'filled lines', AXES_KEPT).get(
            key,
            [version, ...stamp],
            (old) => {
              const [masks, sight] = [readableMasks(scope, [...this.levels.values()]), scope.stamp];
              const isSame =
                old &&
                sameItems(old.sight, sight) &&
                [...masks].every(([dimension, mask]) => sameItems(mask, old.lines.masks.get(dimension) ?? []));
              return isSame && old.lines.update()
                ? old
                : { lines: new FilledLines(scope, cubes, masks, new Set(fields)), sight };
            },
          ).lines
        : null;
    const sets = validOnly ? this.collection.explicitSets : [];
    return Memo.of<Axis>(graph, 'axes', AXES_KEPT).get(
      key,
      [filled?.candidates, ...sets.map((set) => graph.store.sets[set].size), ...stamp],
      () => {
        const groups = [...(filled ? [filled.candidates] : []), ...sets.map((set) => [validLines(scope, set, levels)])];
        return new Axis(
          levels,
          { groups, verify: filled && !filled.isExact ? this.hasFilledCell(levels) : undefined },
          limits,
        );
      },
    );
  }

  /** Moves to a line. A cell is read once a line of each axis, and the slice, have been chosen. */
  choose(levels: readonly ViewLevel[], line: readonly Item[]): void {
    for (let depth = 0; depth < line.length; depth++) {
      const { dimension } = levels[depth];
      if (dimension === CUBES) this.cube = line[depth].index;
      else this.members[dimension] = line[depth].index;
    }
  }

  addressOf({ dimensions }: BoundCube): Int32Array {
    const address = new Int32Array(dimensions.length);
    for (let axis = 0; axis < address.length; axis++) address[axis] = this.members[dimensions[axis]];
    return address;
  }

  /** Here a combination that does not exist takes no entry, although `setData` would add it. */
  cell(cube: BoundCube = this.scope.graph.model.cubes[this.cube]): HostedCell {
    const address = this.addressOf(cube);
    const cell = this.scope.cell(cube, address);
    if (cell.editable && !cell.aggregate && cube.explicitSets.length > 0)
      cell.editable = this.scope.graph.isValid(cube, address);
    return cell;
  }

  private hasFilledCell(levels: readonly ViewLevel[]): (line: readonly Item[]) => boolean {
    const { scope, limits } = this;
    const across = new Axis(
      [...this.levels.values()]
        .filter((level) => !levels.includes(level))
        .map(({ dimension, items }) => ({ dimension, items })),
      { groups: [] },
      limits,
    );
    let reads = 0;
    return (line) => {
      this.choose(levels, line);
      for (let number = 0; number < across.count; number++) {
        if (++reads > limits.axisLines) throw tooManyLines(limits);
        this.choose(across.levels, across.line(number));
        const cube = scope.graph.model.cubes[this.cube];
        const cell = scope.read(cube, this.addressOf(cube));
        if (cell !== undefined && isFilled(cube, cell)) return true;
      }
      return false;
    };
  }

  /** The chosen member if the filter leaves it, or else the first that it leaves and the caller may read. */
  private sliceOf(dimension: Dimension, name: string | undefined): Member | undefined {
    const { scope } = this;
    const { filter: chosenFilter, sort } = this.viewOf(dimension);
    const chosen = name === undefined ? undefined : scope.member(dimension, name);
    const filter = scope.filter(dimension, chosenFilter);
    let above: Member | null = chosen ?? null;
    const keeps = ({ index }: Member): boolean =>
      !filter ||
      scope.keeps(filter, contextAt(scope.graph.setting.dimensions, [dimension.index], Int32Array.of(index)));
    while (above && keeps(above)) above = scope.parentOf(dimension, above);
    if (chosen && !above) return chosen;
    const view = { dimension: dimension.name, filter: chosenFilter, sort };
    const { items } = dimensionLevel(scope, dimension, view, {
      openLevels: scope.restriction(dimension.index) ? Infinity : 0,
    });
    // At a total that the caller may not read, every cell would be blank.
    const first = items.find(({ index }) => scope.opens(dimension.index, index)) ?? items.at(0);
    return first && dimension.members[first.index];
  }
}
