import {
  BLANK,
  type BoundCollection,
  type BoundCube,
  isBlank,
  isError,
  type Member,
  type RecordMapping,
} from '#metadata';
import { CubewrightError, type RecordChange } from '#types';
import type { Graph } from '../../blocks/graph.js';
import type { Engine } from '../../instance/engine.js';
import { type Feed, indexesOf, valuesOf } from '../../instance/load-records.js';
import { coordinateOf, filledIn, isFilled, type MemberKind, validIn } from '../../instance/row-candidates.js';
import { combinations } from '../../instance/row-order.js';
import type { Dimension } from '../../members/dimension.js';
import type { MemberIds } from '../../state/member-ids.js';
import { mostCombinations } from '../most-combinations.js';
import { RecordColumns } from './record-columns.js';

/** Keeps the aggregate record of one collection in step: the rows that its `persist` settings cover. */
export class TotalWriter {
  private readonly cubes: BoundCube[];
  private readonly dimensions: Dimension[];
  /** The rows that the record has: the values, by the ids of the members. */
  private rows: Map<string, string> = new Map();
  private version: number = -1;

  constructor(
    private readonly engine: Engine,
    private readonly ids: MemberIds,
    private readonly collection: BoundCollection,
    readonly mapping: RecordMapping,
  ) {
    const { model, dimensions } = engine.setting;
    this.cubes = [...mapping.cubes.keys()].map((cube) => model.cubes[cube]);
    this.dimensions = collection.dimensions.map((dimension) => dimensions[dimension]);
  }

  /** Starts again from the rows that the record has. */
  read(feeds: readonly Feed[]): void {
    const { setting } = this.engine;
    [this.rows, this.version] = [new Map(), -1];
    for (const { table } of feeds.filter(({ mapping }) => mapping === this.mapping)) {
      const keys = this.dimensions.map((dimension) =>
        indexesOf(
          table.texts(this.mapping.dimensions.get(dimension.index) as string),
          (name) => dimension.aggregateNamed(name) ?? dimension.find(name),
        ),
      );
      const fields = this.cubes.map((cube) =>
        valuesOf(setting, cube, table, this.mapping.cubes.get(cube.index) as string),
      );
      for (let row = 0; row < table.rowCount; row++) {
        const members = this.dimensions.map(
          (dimension, axis): Member | undefined => dimension.members[keys[axis][row]],
        );
        if (!members.every((member) => member !== undefined) || !members.some(({ aggregate }) => aggregate)) continue;
        if (!members.every((member, axis) => this.covers(this.dimensions[axis], member))) continue;
        this.rows.set(
          this.keyOf(members),
          this.textOf(fields.map((values) => (Number.isNaN(values[row]) ? BLANK : values[row]))),
        );
      }
    }
  }

  writeChanges(mostCells: number): RecordChange[] {
    const graph = this.engine.current();
    const version = this.cubes.reduce((sum, { index }) => sum + this.engine.versions[index], 0);
    if (version === this.version) return [];
    const columns = (): RecordColumns =>
      new RecordColumns(graph.setting, this.mapping, this.collection.dimensions, this.cubes);
    const [upserts, deletions] = [columns(), columns()];
    const places = this.cubes.map(({ dimensions }) =>
      dimensions.map((dimension) => this.collection.dimensions.indexOf(dimension)),
    );
    const rows = new Map<string, string>();
    for (const members of this.candidates(graph, mostCells)) {
      const cells = this.cubes.map((cube, i) =>
        graph.cell(
          cube,
          Int32Array.from(places[i], (place) => members[place].index),
        ),
      );
      if (!cells.some((cell, i) => isFilled(this.cubes[i], cell))) continue;
      const [key, text] = [this.keyOf(members), this.textOf(cells)];
      rows.set(key, text);
      if (this.rows.get(key) !== text) upserts.add(members, cells);
    }
    for (const key of this.rows.keys()) {
      if (rows.has(key)) continue;
      const members = key.split(',').map((id) => this.ids.members[Number(id)]);
      if (members.every(({ index }) => index >= 0))
        deletions.add(
          members,
          this.cubes.map(() => BLANK),
        );
    }
    [this.rows, this.version] = [rows, version];
    return [...deletions.as('delete'), ...upserts.as('upsert')];
  }

  private *candidates(graph: Graph, mostCells: number): Generator<readonly Member[]> {
    const shapes = this.dimensions.reduce<MemberKind[][]>(
      (all, dimension) => all.flatMap((shape) => this.kindsOf(dimension).map((kind) => [...shape, kind])),
      [[]],
    );
    for (const kinds of shapes.slice(1)) {
      const shapeOver = (dimensions: readonly number[]): ReturnType<typeof coordinateOf>[] =>
        dimensions.map((dimension) =>
          coordinateOf(graph, dimension, kinds[this.collection.dimensions.indexOf(dimension)]),
        );
      const levels = this.dimensions.map((dimension, axis) => ({
        dimension: dimension.index,
        members: dimension.members.filter(
          (member) => member.aggregate === (kinds[axis] !== 'details') && this.covers(dimension, member),
        ),
      }));
      const groups = [
        this.cubes.flatMap((cube) => filledIn(graph, cube, shapeOver(cube.dimensions))),
        ...this.collection.explicitSets.map((set) => validIn(graph, set, shapeOver(graph.model.explicitSets[set]))),
      ];
      if (mostCombinations(levels, groups) > mostCells) {
        throw new CubewrightError(
          'LIMIT_EXCEEDED',
          `Record ${this.mapping.record} would get more than ${mostCells} rows, which is the limit fileCells. Persist fewer totals in collection ${this.collection.name}.`,
        );
      }
      yield* combinations(levels, groups);
    }
  }

  private kindsOf(dimension: Dimension): MemberKind[] {
    const persist = this.persistOf(dimension);
    if (persist === 'none' || dimension.rootIsImplied || !dimension.root.aggregate) return ['details'];
    return ['details', persist === 'root' ? 'root' : 'aggregates'];
  }

  private persistOf({ name }: Dimension): 'all' | 'root' | 'none' {
    const { persist } = this.collection.definition;
    return Object.hasOwn(persist, name) ? persist[name] : 'none';
  }

  private covers(dimension: Dimension, member: Member): boolean {
    const persist = this.persistOf(dimension);
    if (member.aggregate) return persist === 'all' || (persist === 'root' && member === dimension.root);
    if (!dimension.aggregateNamed(member.name)) return true;
    const text = `${dimension.name} has a detail and an aggregate named ${JSON.stringify(member.name)}, so record ${this.mapping.record} has no rows for the detail.`;
    const params = [this.mapping.record, dimension.name, member.name];
    this.engine.setting.report({ code: 'SHARED_NAME_NOT_SAVED', severity: 'warning', text, params });
    return false;
  }

  private keyOf(members: readonly Member[]): string {
    return members.map((member) => this.ids.of(member)).join();
  }

  private textOf(cells: readonly number[]): string {
    return cells.map((cell, i) => (isBlank(cell) || isError(cell) ? '' : this.ids.lasting(this.cubes[i], cell))).join();
  }
}
