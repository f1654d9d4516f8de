import {
  parseDay,
  type Message,
  type Place,
  type RecordTable,
  type TreeAttachment,
  type TreeDefinition,
  type TreeVersion,
} from '#types';
import type { BoundDimension, BoundModel } from '#metadata';
import { readLevels } from './read-levels.js';
import { readLinks } from './read-links.js';
import { readNodes } from './read-nodes.js';
import { TreeBuilder } from './tree-builder.js';
import type { ReportFault, TreeEntry } from './tree-entry.js';

/** What is at hand while one dimension takes in its tree. */
export interface TreeLoad {
  model: BoundModel;
  records: ReadonlyMap<string, RecordTable>;
  dimension: BoundDimension;
  attachment: TreeAttachment;
  fault: ReportFault;
  report: (message: Message) => void;
}

export interface ChosenTree {
  definition: TreeDefinition;
  version: TreeVersion;
}

/** A version without a date is older than any with one. */
export function effectiveDay({ effectiveDate }: { effectiveDate?: string }): number {
  return parseDay(effectiveDate ?? '') ?? -Infinity;
}

/** The version that an attachment names. With no setId, versions that have none go before those that do. */
export function chooseTree({ model, dimension, attachment, fault }: TreeLoad): ChosenTree | undefined {
  const place = (): Place => model.locate(['dimensions', dimension.name, 'tree']);
  const definition = model.definition.trees.find(({ name }) => name === attachment.name);
  if (!definition) return void fault(place(), `Undefined tree ${attachment.name} (in dimension ${dimension.name})`);

  let versions = definition.versions;
  if (attachment.effectiveDate) versions = versions.filter((one) => effectiveDay(one) === effectiveDay(attachment));
  const ofSet = versions.filter(({ setId }) => (setId ?? '') === (attachment.setId ?? ''));
  if (attachment.setId || ofSet.length > 0) versions = ofSet;
  const latest = versions.reduce((day, version) => Math.max(day, effectiveDay(version)), -Infinity);
  versions = versions.filter((version) => effectiveDay(version) === latest);
  if (versions.length === 1) return { definition, version: versions[0] };

  const count = versions.length === 0 ? 'no version' : `${versions.length} versions`;
  const message = `Tree ${definition.name} has ${count} with ${showKeys(attachment)} (in dimension ${dimension.name})`;
  return void fault(place(), message, `choose among: ${definition.versions.map(showKeys).join('; ')}`);
}

export function showKeys({ setId, effectiveDate }: { setId?: string; effectiveDate?: string }): string {
  return `${setId ? `setId ${setId}` : 'no setId'} and ${effectiveDate ? `effectiveDate ${effectiveDate}` : 'no effectiveDate'}`;
}

/** The root of the whole tree, unless it has none. */
export function readTree(load: TreeLoad, { definition, version }: ChosenTree): TreeEntry | undefined {
  const { model, records, dimension, fault } = load;
  const { shape } = version;
  const builder = new TreeBuilder(definition.name, dimension.fieldType, fault);
  const path = [
    'trees',
    definition.name,
    ...(definition.versions.length > 1 ? [definition.versions.indexOf(version)] : []),
  ];
  if (shape.form === 'nodes')
    return readNodes(shape.root, builder, (rest) => model.locate([...path, 'nodes', ...rest]));

  const refuse = (problem: string): undefined => void builder.fault(model.locate([...path, 'record']), problem);
  const table = records.get(shape.record);
  if (!table) return refuse(`needs record ${shape.record}, which was not loaded`);
  const missing = (shape.form === 'levels' ? shape.levels : [shape.parent, shape.child]).filter((f) => !table.has(f));
  if (missing.length > 0) return refuse(`needs fields that record ${shape.record} lacks: ${missing.join(', ')}`);

  if (shape.form === 'links') {
    return readLinks(shape, table, builder) ?? refuse(`has no root: no name in ${shape.record} is without a parent`);
  }
  const root = builder.entry('node', shape.root, () => model.locate([...path, 'root']));
  readLevels(root, shape.levels, table, builder);
  return root;
}
