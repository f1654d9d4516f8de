import {
  CubewrightError,
  parseDay,
  type DimensionDefinition,
  type FieldType,
  type Message,
  type RecordTable,
  type TreeAttachment,
  type TreeItem,
  type TreeNode,
  type TreeShape,
  type TreeVersion,
} from '#types';
import type { BoundModel } from '#metadata';
import { createDimensions } from '../create-dimensions.js';
import type { Dimension } from '../dimension.js';

export interface Setup {
  definition?: Partial<DimensionDefinition>;
  type?: FieldType;
  tree?: TreeNode | TreeShape | TreeVersion[];
  attachment?: Partial<TreeAttachment>;
  /** Header first. */
  records?: Record<string, string[][]>;
  data?: string[];
}

export function node(name: string, ...children: (string | TreeItem)[]): TreeNode {
  const items = children.map((child): TreeItem =>
    typeof child === 'string' ? { kind: 'detail', name: child } : child,
  );
  return { kind: 'node', name, children: items };
}

export function range(from: string, to: string): TreeItem {
  return { kind: 'range', from, to };
}

function tableOf(file: string, [header, ...rows]: string[][]): RecordTable {
  const column = (field: string) => rows.map((row) => row[header.indexOf(field)]);
  return {
    rowCount: rows.length,
    has: (field) => header.includes(field),
    texts(field) {
      const texts = [...new Set(column(field))];
      const codes = new Map(texts.map((text, code) => [text, code]));
      return { texts, codes: Int32Array.from(column(field), (text) => codes.get(text) ?? -1) };
    },
    numbers: (field) => Float64Array.from(column(field), Number),
    dates: (field) => Float64Array.from(column(field), (text) => parseDay(text) ?? NaN),
    place: (row, field) => ({ file, line: row + 2, column: header.indexOf(field) + 1 }),
  };
}

function versionsOf(tree: NonNullable<Setup['tree']>): TreeVersion[] {
  if (Array.isArray(tree)) return tree;
  return [{ shape: 'form' in tree ? tree : { form: 'nodes', root: tree } }];
}

/** A dimension D with tree T, arranged after its data. A place in the model shows its path as the file. */
export function loadDimension(setup: Setup): { dimension: Dimension; messages: Message[] } {
  const tree = setup.tree && { name: 'T', detailsStartLevel: 0, discardLevel: 0, ...setup.attachment };
  const definition: DimensionDefinition = { name: 'D', members: [], order: 'tree', tree, ...setup.definition };
  const model = {
    definition: {
      trees: setup.tree ? [{ name: 'T', versions: versionsOf(setup.tree) }] : [],
      functions: [{ name: 'PEAK', rule: '1' }],
    },
    dimensions: [{ index: 0, name: 'D', definition, fieldType: setup.type ?? 'text' }],
    locate: (path: string[]) => ({ file: path.join('/'), line: 1, column: 1 }),
    overrideFault: (name: string) => (name === 'PEAK' ? null : `Undefined user function ${name}`),
  } as unknown as BoundModel;
  const records = new Map(Object.entries(setup.records ?? {}).map(([name, rows]) => [name, tableOf(name, rows)]));
  const messages: Message[] = [];
  const [dimension] = createDimensions(model, records, (message) => messages.push(message));
  for (const name of setup.data ?? []) dimension.addDetail(name);
  dimension.arrange();
  return { dimension, messages };
}

/** The hierarchy on one line: `+` marks an aggregate, and `<` points to the parent. */
export function outlineOf(dimension: Dimension): string {
  const named = dimension.listing().map(({ name, aggregate, parent }) => {
    return `${aggregate ? '+' : ''}${name}${parent?.name ? `<${parent.name}` : ''}`;
  });
  return named.join(' ');
}

export function detailNames(dimension: Dimension): string[] {
  return dimension.members.slice(0, dimension.detailCount).map(({ name }) => name);
}

/** The messages of a load that must fail. */
export function faultsOf(setup: Setup): string[] {
  try {
    loadDimension(setup);
  } catch (error) {
    if (error instanceof CubewrightError && error.code === 'DATA_INVALID')
      return error.diagnostics.map((d) => d.message);
    throw error;
  }
  throw new Error('The load succeeded');
}
