import { type BoundCube, isBlank, type RecordMapping } from '#metadata';
import { type Feed, indexesOf, valuesOf } from '../../instance/load-records.js';
import type { Setting } from '../../model/setting.js';
import { CellMap } from '../../state/cell-map.js';
import type { MemberIds } from '../../state/member-ids.js';
import { sourceOf } from '../../state/record-modes.js';
import type { Store } from '../../storage/store.js';

/**
 * What a field of a record holds, by cell, for the cubes whose cells may come to differ from it. An input cube needs
 * no mirror of the record that it is loaded from: it differs only by its entries.
 */
export class RecordMirrors {
  private readonly mirrors: Map<string, CellMap> = new Map();

  constructor(
    private readonly setting: Setting,
    private readonly ids: MemberIds,
  ) {}

  of(mapping: RecordMapping, cube: BoundCube): CellMap {
    const name = nameOf(mapping, cube);
    let mirror = this.mirrors.get(name);
    if (!mirror) this.mirrors.set(name, (mirror = new CellMap(cube.dimensions.length)));
    return mirror;
  }

  /** Whether the cube's details are loaded from the field that this mapping gives it. */
  isSource(mapping: RecordMapping, cube: BoundCube): boolean {
    const source = sourceOf(this.setting.model, cube);
    return source !== null && nameOf(source, cube) === nameOf(mapping, cube);
  }

  /** Starts again from the rows of one main record. `store` holds nothing but what they gave it. */
  read(record: string, feeds: readonly Feed[], store: Store, wanted: (cube: BoundCube) => boolean): void {
    const { model } = this.setting;
    for (const { main } of model.collections) {
      if (main?.record === record)
        for (const cube of main.cubes.keys()) this.mirrors.delete(nameOf(main, model.cubes[cube]));
    }
    for (const feed of feeds) {
      if (feed.ofTotals || feed.mapping.record !== record) continue;
      for (const cube of [...feed.mapping.cubes.keys()].map((index) => model.cubes[index])) {
        if (!cube.rule || !wanted(cube)) continue;
        const mirror = this.of(feed.mapping, cube);
        const { columns, values } = store.remembers(cube) ? store.details(cube).list() : this.rowsOf(feed, cube);
        const [keyOf, address] = [this.ids.keyMaker(cube.dimensions), new Int32Array(columns.length)];
        values.forEach((value, i) => {
          if (Number.isNaN(value) || isBlank(value)) return;
          for (let axis = 0; axis < address.length; axis++) address[axis] = columns[axis][i];
          mirror.set(keyOf(address), this.ids.lasting(cube, value));
        });
      }
    }
  }

  private rowsOf({ mapping, table }: Feed, cube: BoundCube): { columns: Int32Array[]; values: Float64Array } {
    const { setting } = this;
    return {
      columns: cube.dimensions.map((dimension) =>
        indexesOf(table.texts(mapping.dimensions.get(dimension) as string), (name) =>
          setting.dimensions[dimension].detail(name),
        ),
      ),
      values: valuesOf(setting, cube, table, mapping.cubes.get(cube.index) as string),
    };
  }
}

const nameOf = ({ record, cubes }: RecordMapping, { index }: BoundCube): string =>
  `${index} ${record} ${cubes.get(index)?.toUpperCase()}`;
