import { BLANK, type BoundCube, isBlank, type Member } from '#metadata';
import type { InstanceChanges, MemberEdit, RecordChange, RecordTable } from '#types';
import type { Graph } from '../../blocks/graph.js';
import type { Engine, MemberEntry } from '../../instance/engine.js';
import { detailsNamedIn, type Feed, feedsOf, loadRecords } from '../../instance/load-records.js';
import { invalid } from '../../instance/names.js';
import type { Dimension } from '../../members/dimension.js';
import { CellMap } from '../../state/cell-map.js';
import { editedFeeds } from '../../state/edited-feeds.js';
import { isWritten, modeOf, sourceOf } from '../../state/record-modes.js';
import type { SavedState } from '../../state/saved-state.js';
import type { CellList } from '../../storage/cells.js';
import { Store } from '../../storage/store.js';
import { DetailWriter } from './detail-writer.js';
import { Journal, survivesRecord } from './journal.js';
import { memberRewrites } from './member-rewrites.js';
import { RecordMirrors } from './record-mirrors.js';
import { TotalWriter } from './total-writer.js';

/** Decides where each change of an instance lasts: in the rows of a record, or in the journal. */
export class RecordKeeper {
  readonly journal: Journal;
  private readonly mirrors: RecordMirrors;
  private readonly details: DetailWriter[];
  private readonly totals: TotalWriter[];
  private records: RecordChange[] = [];
  private hasSaved: boolean = false;

  /** The store must hold just what the feeds gave it. */
  constructor(
    private readonly engine: Engine,
    private readonly saved: SavedState,
    feeds: readonly Feed[],
  ) {
    const { model, setting, store } = engine.settled();
    this.mirrors = new RecordMirrors(setting, saved.ids);
    this.journal = new Journal(engine, saved, this.mirrors);
    const written = model.definition.records.map(({ name }) => name).filter((name) => isWritten(model, name));
    this.details = model.collections.flatMap(({ main }) =>
      main && written.includes(main.record)
        ? new DetailWriter(engine, saved, this.mirrors, main, (cube, key) => this.journal.touch(cube, key))
        : [],
    );
    this.totals = model.collections.flatMap((collection) => {
      const { aggregates } = collection;
      return aggregates && written.includes(aggregates.record)
        ? new TotalWriter(engine, saved.ids, collection, aggregates)
        : [];
    });
    for (const { name, mode } of model.definition.records) if (mode !== 'writable') this.readRows(name, feeds, store);
  }

  take(): Omit<InstanceChanges, 'entered'> {
    const changes = { state: this.journal.takeDelta(), records: this.records };
    this.records = [];
    return changes;
  }

  /** For entries that the engine has taken. */
  entered(entries: readonly MemberEntry[]): void {
    const graph = this.engine.settled();
    const { ids } = this.saved;
    const byCube = new Map<BoundCube, { cells: CellMap; isLoaded: boolean }>();
    for (const { cube, members, value } of entries) {
      let own = byCube.get(cube);
      if (!own)
        byCube.set(
          cube,
          (own = {
            cells: new CellMap(members.length),
            isLoaded: this.details.some((writer) => writer.givesBack(cube)),
          }),
        );
      const key = Int32Array.from(members, (member) => ids.of(member));
      const cell = value === null ? BLANK : graph.setting.codec.encode(value);
      const isDetail = !members.some(({ aggregate }) => aggregate);
      if (isDetail) own.cells.set(key, ids.lasting(cube, cell));
      const isSaved = isDetail && own.isLoaded && survivesRecord(graph, cube, cell);
      this.saved.entries[cube.index].set(key, isSaved ? NaN : ids.lasting(cube, cell));
      this.journal.touch(cube, key);
    }
    for (const [cube, { cells }] of byCube)
      this.records.push(...this.details.flatMap((writer) => writer.writeEntries(cube, cells)));
  }

  /** What the records give by themselves. */
  loaded(tables: ReadonlyMap<string, RecordTable>): Store {
    const { setting } = this.engine;
    const feeds = feedsOf(setting.model, tables)
      .filter(({ mapping }) => modeOf(setting.model, mapping.record) !== 'writable')
      .flatMap((feed) => editedFeeds(setting, this.saved.history, feed));
    if (feeds.some((feed) => [...detailsNamedIn(setting, feed)].some(([dimension, name]) => !dimension.detail(name))))
      throw invalid('A record has been changed outside. Recalculate first.');
    return loadRecords(setting, feeds);
  }

  /** For a cell that is given back to its record. */
  withdrawn({ cube, members }: MemberEntry): void {
    const key = Int32Array.from(members, (member) => this.saved.ids.of(member));
    this.saved.entries[cube.index].set(key, NaN);
    this.journal.touch(cube, key);
  }

  edited(dimension: Dimension, edit: MemberEdit): void {
    this.saved.history.add(edit);
    this.records.push(...memberRewrites(this.engine.setting.model, dimension, edit));
  }

  /** Queues the rows that differ from the cubes, in synchronization order. */
  save(mostCells: number): void {
    const { model } = this.engine.setting;
    for (const { name: record, mode } of model.definition.records) {
      const writers = [...this.details, ...this.totals].filter(({ mapping }) => mapping.record === record);
      if (mode === 'writable' && !this.hasSaved && writers.length > 0) {
        // It is never read, so nothing is known of the rows that it has.
        this.records.push({ kind: 'clear', record });
        this.readRows(record, [], this.engine.settled().store);
      }
      for (const writer of writers) this.records.push(...writer.writeChanges(mostCells));
    }
    this.hasSaved = true;
  }

  /** Checks the new rows of readable records, and changes nothing. What it returns takes them in. */
  prepareRefresh(tables: ReadonlyMap<string, RecordTable>): () => void {
    const { engine } = this;
    const { setting } = engine;
    for (const record of tables.keys()) {
      const mode = modeOf(setting.model, record);
      if (mode !== 'readable' && mode !== 'readWrite')
        throw invalid(`${record} is not a readable record of the model.`);
    }
    const feeds = feedsOf(setting.model, tables).flatMap((feed) => editedFeeds(setting, this.saved.history, feed));
    const named = feeds.flatMap((feed) => [...detailsNamedIn(setting, feed)]);
    const unknown = named.filter(([dimension, name]) => !dimension.detail(name));
    let fresh = new Store(setting);
    engine.trial(unknown, () => (fresh = loadRecords(setting, feeds)));
    return () => {
      const before = engine.settled();
      for (const [dimension, name] of named) dimension.addDetail(name);
      const graph = engine.settled();
      if (graph !== before) fresh = loadRecords(setting, feeds);
      engine.takeTuples(fresh);
      for (const cube of setting.model.cubes) {
        const [main, totals] = (['main', 'aggregates'] as const).map((part) => sourceOf(setting.model, cube, part));
        if (main && tables.has(main.record) && graph.store.remembers(cube)) {
          this.takeCells(
            graph,
            cube,
            fresh,
            fresh.details(cube).list(),
            cube.rule ? this.mirrors.of(main, cube) : graph.store.details(cube).list(),
          );
          this.journal.touch(cube);
        }
        const holdsTotals =
          cube.aggregate === 'none' ||
          (setting.dependencies.overrides[cube.index].kinds.has('input') &&
            !isWritten(setting.model, totals?.record ?? ''));
        if (totals && tables.has(totals.record) && holdsTotals)
          this.takeCells(graph, cube, fresh, fresh.totals(cube).list(), graph.store.totals(cube).list());
      }
      for (const record of tables.keys()) this.readRows(record, feeds, fresh);
    };
  }

  /** Enters the cells in which `fresh` differs from what was read before, unless an entry stands there. */
  private takeCells(graph: Graph, cube: BoundCube, fresh: Store, now: CellList, before: CellList | CellMap): void {
    const { ids, entries } = this.saved;
    const { dimensions } = graph.setting;
    const keyOf = ids.keyMaker(cube.dimensions);
    const compare = (address: Int32Array): void => {
      const value = fresh.held(cube, address);
      const old =
        before instanceof CellMap ? ids.cell(cube, before.get(keyOf(address)) ?? BLANK) : graph.held(cube, address);
      if (Object.is(value, old) || entries[cube.index].cells.get(keyOf(address)) !== undefined) return;
      const members = cube.dimensions.map((dimension, axis) => dimensions[dimension].members[address[axis]]);
      const isMember = cube.memberOf !== null && !isBlank(value);
      this.engine.entered.delete(cube, members);
      this.engine.put({ cube, members, value: isMember ? (graph.setting.decode(cube, value) as Member) : value });
    };
    for (const list of [now, before]) {
      if (list instanceof CellMap) {
        list.forEach((key) => {
          const address = ids.addressOf(key);
          if (address) compare(address);
        });
        continue;
      }
      const address = new Int32Array(list.columns.length);
      for (let i = 0; i < list.values.length; i++) {
        for (let axis = 0; axis < address.length; axis++) address[axis] = list.columns[axis][i];
        compare(address);
      }
    }
  }

  private readRows(record: string, feeds: readonly Feed[], store: Store): void {
    const writes = isWritten(this.engine.setting.model, record);
    this.mirrors.read(record, feeds, store, (cube) => writes || store.remembers(cube));
    for (const writer of this.details) if (writer.mapping.record === record) writer.compareAll();
    for (const writer of this.totals) if (writer.mapping.record === record) writer.read(feeds);
  }
}
