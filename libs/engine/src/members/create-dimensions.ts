import { CubewrightError, type Diagnostic, type Message, type RecordTable } from '#types';
import { Member, type BoundModel, type Hierarchy } from '#metadata';
import { attachTree } from './attach-tree.js';
import { Dimension, type TreeMembers } from './dimension.js';
import { readOverrideRecord } from './read-override-record.js';
import { chooseTree, readTree, type TreeLoad } from './read-tree.js';
import type { ReportFault } from './tree-entry.js';

/** The model's dimensions with the members of their trees and `members` lists, not yet arranged. */
export function createDimensions(
  model: BoundModel,
  records: ReadonlyMap<string, RecordTable>,
  report: (message: Message) => void,
): Dimension[] {
  // Keyed by what is printed: dimensions that share a tree would each report its faults.
  const faults = new Map<string, Diagnostic>();
  const dimensions = model.dimensions.map((dimension) => {
    const attachment = dimension.definition.tree;
    if (!attachment) return new Dimension(dimension, report);
    const fault: ReportFault = (place, message, suggestion) => {
      const diagnostic: Diagnostic = { ...place, message, part: attachment.name, severity: 'error' };
      if (suggestion) diagnostic.suggestion = suggestion;
      faults.set(`${place.file}:${place.line}:${place.column} ${message}`, diagnostic);
    };
    const load: TreeLoad = { model, records, dimension, attachment, fault, report };
    return new Dimension(dimension, report, (hierarchy) => loadTree(load, hierarchy));
  });
  if (faults.size > 0) throw CubewrightError.of('DATA_INVALID', [...faults.values()]);
  return dimensions;
}

function loadTree(load: TreeLoad, hierarchy: Hierarchy): TreeMembers | undefined {
  const chosen = chooseTree(load);
  const whole = chosen && readTree(load, chosen);
  const tree = whole && attachTree(load, whole, hierarchy);
  if (!tree) return undefined;
  const aggregates = new Set<string>();
  for (const { item } of [{ item: tree.root }, ...tree.outline]) {
    if (item instanceof Member && item.aggregate) aggregates.add(item.name);
  }
  return { tree, overrideRows: readOverrideRecord(load, chosen, (name) => aggregates.has(name)) };
}
