import {
  nameAfter,
  type CollectionDefinition,
  type CubeDefinition,
  type DimensionDefinition,
  type ModelDefinition,
  type Part,
  type PartKind,
  type RecordDefinition,
  type Rename,
  type Sort,
  type TreeDefinition,
  type TreeItem,
  type TreeNode,
} from '#types';
import { isList, isMap, type Written, type WrittenList, type WrittenMap } from './written.js';

type Given = Record<string, Written | undefined>;

/** The reverse of `buildDefinition`: a model as model.yaml spells it, without the defaults. */
export function writtenModel(model: ModelDefinition, renames: readonly Rename[] = []): WrittenMap {
  const section = <T extends Part>(kind: PartKind, parts: T[], write: (part: T) => Written): Written | undefined =>
    filled({
      ...ordered(parts.map((part) => [part.name, write(part)])),
      block: true,
      keyNow: (key) => nameAfter(renames, kind, key),
    });
  const { iterate, maxIterations, maxChange, warn } = model.circular;
  const circular = settings({
    iterate: unless(false, iterate),
    maxIterations: unless(100, maxIterations),
    maxChange: unless(0.001, maxChange),
    warn: unless(false, warn),
  });
  const root = settings({
    format: 1,
    name: model.name,
    ...notes(model),
    circular: filled(circular),
    dimensions: section('dimension', model.dimensions, dimension),
    cubes: section('cube', model.cubes, cube),
    functions: section('function', model.functions, (part) => settings({ ...notes(part), rule: part.rule }, 'rule')),
    explicitSets: section('explicitSet', model.explicitSets, (part) =>
      settings({ ...notes(part), dimensions: { items: part.dimensions } }, 'dimensions'),
    ),
    collections: section('collection', model.collections, collection),
    organizers: section('organizer', model.organizers, ({ name: _, description, note, ...lists }) =>
      settings({
        description,
        note,
        ...Object.fromEntries(Object.entries(lists).map(([key, all]) => [key, list(all)])),
      }),
    ),
    records: section('record', model.records, record),
    trees: section('tree', model.trees, tree),
  });
  return { ...root, block: true };
}

function dimension(part: DimensionDefinition): Written {
  const { total, tree, override, access, label } = part;
  const attachment = tree && {
    ...{ name: tree.name, setId: tree.setId, effectiveDate: tree.effectiveDate, root: tree.root },
    detailsStartLevel: unless(0, tree.detailsStartLevel),
    discardLevel: unless(0, tree.discardLevel),
    overrides: tree.overrides,
  };
  return settings({
    ...notes(part),
    total,
    tree: attachment && settings(attachment, 'name'),
    members: list(part.members),
    order: unless('tree', part.order),
    ...{ override, label, access },
  });
}

function cube(part: CubeDefinition): Written {
  const { memberOf, value, rule, aggregate, display } = part;
  return settings({
    ...notes(part),
    dimensions: list(part.dimensions),
    format: unless('number', part.format),
    ...{ memberOf, value, rule },
    virtual: unless(false, part.virtual),
    overrides: byPart(part.overrides),
    aggregate: typeof aggregate === 'object' ? ordered(Object.entries(aggregate)) : aggregate,
    display,
  });
}

function collection(part: CollectionDefinition): Written {
  const sortOf = (sort: Sort): Written =>
    sort.by === 'name'
      ? `${sort.descending ? '-' : ''}name`
      : { items: sort.keys.map(({ cube, descending }) => `${descending ? '-' : ''}${cube}`) };
  return settings({
    ...notes(part),
    record: part.record,
    intermediate: unless(false, part.intermediate),
    cubes: list(part.cubes),
    dimensions: list(part.dimensions),
    fields: byPart(part.fields),
    aggregateRecord: part.aggregateRecord,
    aggregateFields: byPart(part.aggregateFields),
    duplicates: unless('error', part.duplicates),
    persist: byPart(part.persist),
    filters: byPart(part.filters),
    sort: filled(ordered(Object.entries(part.sort).map(([name, sort]) => [name, sortOf(sort)]))),
  });
}

function record(part: RecordDefinition): Written {
  const { file, sheet, source, table, query, rows, unpivot, csv } = part;
  const { delimiter, encoding, decimal, dateOrder } = csv;
  return settings({
    ...notes(part),
    ...{ file, sheet, source, table, query },
    mode: unless('readOnce', part.mode),
    scenarioManaged: unless(false, part.scenarioManaged),
    types: filled(ordered(part.types.map(({ field, type }) => [field, type]))),
    derive: filled(ordered(part.derive.map(({ field, template }) => [field, template]))),
    unpivot: unpivot && settings({ from: unpivot.from, to: unpivot.to, into: unpivot.into, value: unpivot.value }),
    csv: filled(settings({ delimiter, encoding, decimal, dateOrder })),
    rows: rows && { items: rows.map((items) => ({ items })), block: true },
  });
}

function tree(part: TreeDefinition): Written {
  const items = part.versions.map(({ setId, effectiveDate, shape }, index) => {
    const common = { ...(index === 0 && notes(part)), setId, effectiveDate };
    if (shape.form === 'nodes') return { ...settings({ ...common, nodes: nodes([shape.root]) }), block: true };
    const { record } = shape;
    return shape.form === 'links'
      ? settings({ ...common, record, parent: shape.parent, child: shape.child })
      : settings({ ...common, record, root: shape.root, levels: { items: shape.levels } });
  });
  return { items, block: true, bare: true };
}

function nodes(siblings: readonly TreeNode[]): WrittenMap {
  const item = (child: TreeItem): Written => {
    if (child.kind === 'range') return settings({ from: child.from, to: child.to });
    return child.kind === 'node' ? nodes([child]) : child.name;
  };
  const content = ({ children }: TreeNode): Written => {
    const inner = children.filter((child) => child.kind === 'node');
    const fitsMap = inner.length > 0 && new Set(inner.map(({ name }) => name)).size === children.length;
    return fitsMap ? nodes(inner) : { items: children.map(item), block: inner.length > 0 };
  };
  return { ...ordered(siblings.map((node) => [node.name, content(node)])), block: true };
}

function settings(given: Given, bare?: string): WrittenMap {
  const entries = Object.entries(given).filter((entry): entry is [string, Written] => entry[1] !== undefined);
  return { entries: new Map(entries), ordered: false, bare };
}

const ordered = (entries: [string, Written][]): WrittenMap => ({ entries: new Map(entries), ordered: true });
const notes = ({ description, note }: Part): Given => ({ description, note });
const list = (items: string[]): Written | undefined => filled({ items });
const byPart = (all: Record<string, Written>): Written | undefined => filled(ordered(Object.entries(all)));
const unless = (usual: Written, value: Written): Written | undefined => (value === usual ? undefined : value);

function filled(value: WrittenList | WrittenMap): Written | undefined {
  return (isList(value) && value.items.length > 0) || (isMap(value) && value.entries.size > 0) ? value : undefined;
}
