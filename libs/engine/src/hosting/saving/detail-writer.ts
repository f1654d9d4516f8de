import { BLANK, type BoundCube, isBlank, isError, type RecordMapping } from '#metadata';
import type { RecordChange } from '#types';
import type { Engine } from '../../instance/engine.js';
import { isFilled } from '../../instance/row-candidates.js';
import { CellMap } from '../../state/cell-map.js';
import type { SavedState } from '../../state/saved-state.js';
import { CubeWatch, forEachDetail, storesAll } from './cube-watch.js';
import { RecordColumns } from './record-columns.js';
import type { RecordMirrors } from './record-mirrors.js';

/** Tells that a mirror now holds something else for a cell. */
export type Touch = (cube: BoundCube, key: Int32Array) => void;

/** Keeps the main record of one collection in step with its cubes. */
export class DetailWriter {
  private readonly dimensions: readonly number[];
  /** False where the record has more keys than the cubes have dimensions: only rows that exist can be written then. */
  private readonly inserts: boolean;
  /** The mapped cubes, but for the input cubes that are loaded from here, which change by entries alone. */
  private readonly watches: CubeWatch[];

  constructor(
    private readonly engine: Engine,
    private readonly saved: SavedState,
    private readonly mirrors: RecordMirrors,
    readonly mapping: RecordMapping,
    private readonly touch: Touch,
  ) {
    const cubes = [...mapping.cubes.keys()].map((cube) => engine.setting.model.cubes[cube]);
    this.dimensions = cubes[0]?.dimensions ?? [];
    this.inserts = this.dimensions.length === mapping.dimensions.size;
    this.watches = cubes
      .filter((cube) => cube.rule || !mirrors.isSource(mapping, cube))
      .map((cube) => new CubeWatch(engine, cube));
  }

  /** Whether a load gives back what `writeEntries` wrote for the cube. */
  givesBack(cube: BoundCube): boolean {
    return this.inserts && this.mapping.cubes.has(cube.index) && this.mirrors.isSource(this.mapping, cube);
  }

  /** `entries` has lasting values by key. */
  writeEntries(cube: BoundCube, entries: CellMap): RecordChange[] {
    if (!this.mapping.cubes.has(cube.index)) return [];
    const { ids } = this.saved;
    const [upserts, updates] = [this.columns([cube]), this.columns([cube])];
    const mirror = this.watches.some((watch) => watch.cube === cube) ? this.mirrors.of(this.mapping, cube) : null;
    entries.forEach((key, value) => {
      const members = Array.from(key, (id) => ids.members[id]);
      (this.inserts && !isBlank(value) ? upserts : updates).add(members, [ids.cell(cube, value)]);
      if (this.inserts || mirror?.get(key) !== undefined) mirror?.set(key, this.asStored(cube, value));
    });
    return [...upserts.as('upsert'), ...updates.as('update')];
  }

  /** After the mirrors were read again or emptied, every cell has to be compared. */
  compareAll(): void {
    for (const watch of this.watches) watch.lose();
  }

  /** The rows in which a cube differs from the record. */
  writeChanges(mostCells: number): RecordChange[] {
    const graph = this.engine.current();
    const { ids, entries } = this.saved;
    const cubes = this.watches.map(({ cube }) => cube);
    const mirrors = cubes.map((cube) => this.mirrors.of(this.mapping, cube));
    const keyOf = ids.keyMaker(this.dimensions);
    const needsRow = (cube: BoundCube, key: Int32Array, cell: number): boolean =>
      !isBlank(cell) &&
      !isError(cell) &&
      (!cube.rule || isFilled(cube, cell) || entries[cube.index].cells.get(key) !== undefined);

    const rows = new CellMap(this.dimensions.length);
    this.watches.forEach((watch, i) => {
      const { cube, isBehind } = watch;
      const compare = (address: Int32Array): void => {
        const [key, cell] = [keyOf(address), graph.cell(cube, address)];
        const held = mirrors[i].get(key);
        const differs =
          held === undefined
            ? needsRow(cube, key, cell)
            : !Object.is(held, this.asStored(cube, ids.lasting(cube, cell)));
        if (differs) rows.set(key, 1);
      };
      if (watch.advance(compare) && (!isBehind || storesAll(graph, cube, graph.details(cube)))) return;
      forEachDetail(graph, cube, mostCells, compare);
      mirrors[i].forEach((key) => {
        const address = ids.addressOf(key);
        if (address) compare(address);
      });
    });

    const [upserts, updates] = [this.columns(cubes), this.columns(cubes)];
    rows.forEach((key) => {
      const address = ids.addressOf(key) as Int32Array;
      const cells = cubes.map((cube) => graph.cell(cube, address));
      const inserts = this.inserts && cubes.some((cube, i) => needsRow(cube, key, cells[i]));
      (inserts ? upserts : updates).add(
        Array.from(key, (id) => ids.members[id]),
        cells,
      );
      const exists = inserts || mirrors.some((mirror) => mirror.get(key) !== undefined);
      for (let i = 0; exists && i < cubes.length; i++) {
        if (mirrors[i].set(key, this.asStored(cubes[i], ids.lasting(cubes[i], cells[i]))) >= 0)
          this.touch(cubes[i], key);
      }
    });
    return [...upserts.as('upsert'), ...updates.as('update')];
  }

  /** What a load would make of a written value; NaN for an empty field. */
  private asStored(cube: BoundCube, lasting: number): number {
    const cell = this.saved.ids.cell(cube, lasting);
    const isEmpty = Object.is(cell, BLANK) || isError(cell) || (cube.format === 'text' && cell === 0);
    return isEmpty ? NaN : lasting;
  }

  private columns(cubes: readonly BoundCube[]): RecordColumns {
    return new RecordColumns(this.engine.setting, this.mapping, this.dimensions, cubes);
  }
}
