import { bindModel, type BoundModel } from '#metadata';
import {
  type CircularSettings,
  type CubeDefinition,
  type DimensionDefinition,
  type Limits,
  type ModelDefinition,
  parseDay,
  type RecordDefinition,
  type RecordTable,
  type TreeItem,
  type TreeNode,
} from '#types';
import { loadInstance } from '../instance/load-instance.js';
import type { Tuning } from '../model/tuning.js';

export type TreeSketch = [name: string, ...children: (string | TreeSketch)[]];

/** A model in few words. */
export interface Sketch {
  dimensions?: Record<
    string,
    Partial<Omit<DimensionDefinition, 'tree'>> & {
      tree?: TreeSketch;
      detailsStartLevel?: number;
      overrides?: [member: string, rule: string, operation: string][];
    }
  >;
  /** The keys are names with their dimensions: `SALES PRODUCTS MONTHS`. Text stands for a rule. */
  cubes: Record<string, string | Partial<CubeDefinition>>;
  functions?: Record<string, string>;
  sets?: string[][];
  /** By cube: rows of its members, in the order of its key, and then its value. */
  data?: Record<string, (string | number)[][]>;
  circular?: Partial<CircularSettings>;
  limits?: Partial<Limits>;
}

const treeOf = ([name, ...children]: TreeSketch): TreeNode => ({
  kind: 'node',
  name,
  children: children.map((child): TreeItem =>
    typeof child === 'string' ? { kind: 'detail', name: child } : treeOf(child),
  ),
});

const recordNamed = (name: string): RecordDefinition => ({
  name,
  mode: 'readOnce',
  scenarioManaged: false,
  types: [],
  derive: [],
  csv: {},
});

function tableOf(header: string[], rows: (string | number)[][]): RecordTable {
  const column = (field: string) => rows.map((row) => String(row[header.indexOf(field)]));
  return {
    rowCount: rows.length,
    has: (field) => header.includes(field),
    texts(field) {
      const codes = new Map<string, number>();
      const coded = Int32Array.from(column(field), (text) => codes.get(text) ?? codes.set(text, codes.size).size - 1);
      return { texts: [...codes.keys()], codes: coded };
    },
    numbers: (field) => Float64Array.from(column(field), (text) => (text === '' ? NaN : Number(text))),
    dates: (field) => Float64Array.from(column(field), (text) => parseDay(text) ?? NaN),
    place: (row, field) => ({ file: 'rows', line: row + 2, column: header.indexOf(field) + 1 }),
  };
}

export function bindSketch({
  dimensions = {},
  cubes,
  functions = {},
  sets = [],
  data = {},
  circular,
  limits,
}: Sketch): { model: BoundModel; records: Map<string, RecordTable> } {
  const records = new Map<string, RecordTable>();
  const cubeDefinitions = Object.entries(cubes).map(([key, cube]): CubeDefinition => {
    const [name, ...over] = key.split(' ');
    if (data[name]) records.set(name, tableOf([...over, name], data[name]));
    return {
      name,
      dimensions: over,
      format: 'number',
      virtual: false,
      overrides: {},
      ...(typeof cube === 'string' ? { rule: cube } : cube),
    };
  });
  const loaded = [...records.keys()];
  const dimensionDefinitions = Object.entries(dimensions).map(
    ([name, { tree, overrides, detailsStartLevel = 0, ...rest }]): DimensionDefinition => {
      if (overrides) records.set(`${name}_OVERRIDES`, tableOf(['TREE_NODE', 'ACERULEID', 'OPERATION'], overrides));
      return {
        name,
        members: [],
        order: 'tree',
        ...rest,
        tree: tree && { name, detailsStartLevel, discardLevel: 0, overrides: overrides && `${name}_OVERRIDES` },
      };
    },
  );
  const definition: ModelDefinition = {
    name: 'SKETCH',
    circular: { iterate: false, maxIterations: 100, maxChange: 0.001, warn: false, ...circular },
    dimensions: dimensionDefinitions,
    cubes: cubeDefinitions,
    functions: Object.entries(functions).map(([name, rule]) => ({ name, rule })),
    explicitSets: sets.map((set, i) => ({ name: `SET${i}`, dimensions: set })),
    collections: cubeDefinitions.map(({ name }) => ({
      name,
      cubes: [name],
      dimensions: [],
      record: loaded.includes(name) ? name : undefined,
      intermediate: false,
      fields: {},
      aggregateFields: {},
      duplicates: 'last',
      persist: {},
      filters: {},
      sort: {},
    })),
    organizers: [],
    records: [...records.keys()].map(recordNamed),
    trees: Object.entries(dimensions).flatMap(([name, { tree }]) =>
      tree ? { name, versions: [{ shape: { form: 'nodes' as const, root: treeOf(tree) } }] } : [],
    ),
  };
  return { model: bindModel(definition, { limits }), records };
}

export function loadSketch(sketch: Sketch, tuning?: Partial<Tuning>) {
  const { model, records } = bindSketch(sketch);
  return loadInstance(model, records, { tuning, seed: 1 });
}

/** `count` names: p0, p1, … */
export const named = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => prefix + i);
