import { nearestName, type Place, type RecordTable } from '#types';
import { canonicalName, quoted } from './member-names.js';
import { effectiveDay, showKeys, type ChosenTree, type TreeLoad } from './read-tree.js';
import { showPlace } from './tree-entry.js';

/** What a row of the override record says about one member. */
export interface OverrideRow {
  sign: 1 | -1 | 0;
  override: string | null;
  place: () => Place;
}

const SIGNS = new Map<string, 1 | -1 | 0>([
  ['', 1],
  ['MIN', -1],
  ['IGN', 0],
]);

/** The rows for the attached tree, by the name of an aggregate or else the canonical name of a detail. */
export function readOverrideRecord(
  load: TreeLoad,
  tree: ChosenTree,
  isAggregate: (name: string) => boolean,
): Map<string, OverrideRow> {
  const { model, records, dimension, attachment, fault, report } = load;
  const rows = new Map<string, OverrideRow>();
  if (!attachment.overrides) return rows;
  const table = records.get(attachment.overrides);
  if (!table?.has('TREE_NODE') || !(table.has('ACERULEID') || table.has('OPERATION'))) {
    const message = `Override record ${attachment.overrides} needs the field TREE_NODE, and ACERULEID or OPERATION`;
    fault(model.locate(['dimensions', dimension.name, 'tree', 'overrides']), message);
    return rows;
  }

  const isForTree = treeTest(table, tree);
  const [nodeOf, functionOf, operationOf] = ['TREE_NODE', 'ACERULEID', 'OPERATION'].map((f) => textReader(table, f));
  let hasOtherRows = false;
  for (let row = 0; row < table.rowCount; row++) {
    const [node, override, operation] = [nodeOf(row), functionOf(row).toUpperCase(), operationOf(row)];
    if (override === '' && operation === '') continue;
    if (!isForTree(row)) {
      hasOtherRows = true;
      continue;
    }
    const name = isAggregate(node) ? node : canonicalName(node, dimension.fieldType);
    const context = `(in the row of ${attachment.overrides} for ${quoted(name)})`;

    const unfit = override === '' ? null : model.overrideFault(override);
    if (unfit !== null) {
      const nearest = nearestName(
        override,
        model.definition.functions.map((one) => one.name),
      );
      const suggestion = nearest && nearest !== override ? `did you mean ${nearest}?` : undefined;
      fault(table.place(row, 'ACERULEID'), `${unfit} ${context}`, suggestion);
    }
    const sign = SIGNS.get(operation.toUpperCase());
    if (sign === undefined) {
      const cure = 'write MIN to subtract the member, IGN to leave it out, or nothing to add it';
      fault(table.place(row, 'OPERATION'), `Unknown operation ${operation} ${context}`, cure);
    }
    const place = (): Place => table.place(row, 'TREE_NODE');
    const earlier = rows.get(name);
    if (earlier) {
      const places = `${showPlace(earlier.place())} and ${showPlace(place())}`;
      fault(place(), `Override record ${attachment.overrides} has two rows for ${quoted(name)}: ${places}`, 'keep one');
    } else {
      rows.set(name, { sign: sign ?? 1, override: override || null, place });
    }
  }
  if (hasOtherRows && rows.size === 0) {
    const text =
      `No row of override record ${attachment.overrides} applies to ${dimension.name}, whose tree is ` +
      `${tree.definition.name} with ${showKeys(tree.version)}. Check the rows' TREE_NAME, SET_ID and EFFDT`;
    report({ code: 'OVERRIDES_UNUSED', severity: 'warning', text });
  }
  return rows;
}

function textReader(table: RecordTable, field: string): (row: number) => string {
  if (!table.has(field)) return () => '';
  const { codes, texts } = table.texts(field);
  return (row) => texts[codes[row]];
}

/** An empty key fits any version of the tree, unless there is a version which that key is empty for. */
function treeTest(table: RecordTable, { definition, version }: ChosenTree): (row: number) => boolean {
  const nameOf = textReader(table, 'TREE_NAME');
  const setOf = textReader(table, 'SET_ID');
  const days = table.has('EFFDT') ? table.dates('EFFDT') : null;
  const emptySetFits = !table.has('SET_ID') || !version.setId || definition.versions.every(({ setId }) => setId);
  const emptyDayFits = !version.effectiveDate || definition.versions.every(({ effectiveDate }) => effectiveDate);
  const day = effectiveDay(version);
  return (row) =>
    (nameOf(row) === '' || nameOf(row).toUpperCase() === definition.name) &&
    (setOf(row) === '' ? emptySetFits : setOf(row) === version.setId) &&
    (!days || (Number.isNaN(days[row]) ? emptyDayFits : days[row] === day));
}
