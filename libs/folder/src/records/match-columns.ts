import { fieldKey, nearestName, type RecordDefinition } from '#types';
import { quoted } from '../values/record-report.js';
import type { RecordRequest } from './build-table.js';
import { INSTANCE_FIELD, type FieldOrigin, type FieldPlan } from './field-plan.js';
import type { Header } from './find-header.js';
import type { ColumnUse } from './grid.js';

const HEADINGS_SHOWN = 12;

/** Which columns of a source hold what. */
export interface ColumnLayout {
  uses: ColumnUse[];
  /** An optional field that the source lacks is left out. */
  columnOf: Map<FieldOrigin, number>;
  /** The columns that become rows. */
  unpivoted: number[];
  instanceColumn: number | undefined;
}

/** Finds the column of each field. Undefined if one is missing or in doubt, which is reported. */
export function matchColumns(
  { record, upload, report }: RecordRequest,
  plan: FieldPlan,
  header: Header,
): ColumnLayout | undefined {
  const keys = header.headings.map((heading) => plan.keyOf(heading));
  const required = new Set(plan.requiredHeadings.map(fieldKey));
  const known = new Set([...required, ...[...plan.baseFields.keys()].map(({ name }) => fieldKey(name))]);
  const spare = header.headings.filter((heading, column) => heading !== '' && !known.has(keys[column]));
  let failed = false;
  const fail = (column: number, message: string, suggestion: string): undefined => {
    failed = true;
    report.error(header.place(column), message, suggestion);
    return undefined;
  };

  function find(name: string, optional: boolean): number | undefined {
    const [column, last] = [keys.indexOf(fieldKey(name)), keys.lastIndexOf(fieldKey(name))];
    if (last !== column)
      return fail(
        last,
        `Columns ${column + 1} and ${last + 1} both have the heading ${quoted(name)}`,
        'rename or remove one of them',
      );
    if (column >= 0) return column;
    const nearest = nearestName(name, spare);
    const at = nearest === undefined ? 0 : header.headings.indexOf(nearest);
    const message = `${upload ? 'The file' : `Record ${record.name}`} has no column ${quoted(name)}`;
    if (!optional)
      return fail(
        at,
        message,
        nearest
          ? `did you mean ${quoted(nearest)}?`
          : (header.elsewhere ?? `its headings are ${listed(header.headings)}`),
      );
    if (nearest && !upload)
      report.warn('SIMILAR_HEADING', header.place(at), `${message}, and ${quoted(nearest)} is not read in its place`);
    return undefined;
  }

  function findUnpivoted({ from, to }: NonNullable<RecordDefinition['unpivot']>): number[] {
    const first = find(from, false);
    const last = to === undefined ? keys.findLastIndex((key) => key !== '') : find(to, false);
    if (first === undefined || last === undefined) return [];
    if (last < first)
      fail(
        last,
        `unpivot runs from ${quoted(from)} to ${quoted(to ?? '')}, which stands before it`,
        'swap from and to',
      );
    const columns = keys.map((_, column) => column).slice(first, last + 1);
    const seen = new Set<string>();
    for (const column of columns.slice(1, to === undefined ? undefined : -1)) {
      const isRepeat = seen.has(keys[column]) && keys[column] !== '' && !required.has(keys[column]);
      if (isRepeat)
        fail(
          column,
          `Two columns to unpivot have the heading ${quoted(header.headings[column])}`,
          'rename or remove one of them',
        );
      seen.add(keys[column]);
    }
    return columns;
  }

  const uses = keys.map((): ColumnUse => 'skip');
  const use = (column: number, numbersOnly: boolean): void => {
    uses[column] = numbersOnly && uses[column] === 'skip' ? 'numbers' : 'values';
  };
  const columnOf = new Map<FieldOrigin, number>();
  const unpivoted = record.unpivot ? findUnpivoted(record.unpivot) : [];
  for (const { origin, optional, numbersOnly } of plan.baseFields.values()) {
    if (origin.from === 'unpivotCell') for (const column of unpivoted) use(column, numbersOnly);
    const column = origin.from === 'column' ? find(origin.name, optional) : undefined;
    if (column === undefined) continue;
    columnOf.set(origin, column);
    use(column, numbersOnly);
  }
  const instanceColumn = record.scenarioManaged ? find(INSTANCE_FIELD, true) : undefined;
  if (instanceColumn !== undefined) use(instanceColumn, false);

  // Any cube may be left out of an upload, so a misspelt heading would otherwise lose its column without a word.
  const unread = upload ? spare.filter((heading) => !upload.shown.has(fieldKey(heading))) : [];
  if (unread.length > 0) {
    const names = [...plan.baseFields.keys()].map(({ name }) => name).join(', ');
    const text = `Nothing is entered from ${listed(unread)}; the headings that are read are ${names}`;
    report.warn('UNREAD_COLUMN', header.place(header.headings.indexOf(unread[0])), text);
  }

  for (const { field } of record.types) {
    if (plan.originOf(field).from !== 'column' || keys.includes(fieldKey(field))) continue;
    report.warn(
      'UNKNOWN_FIELD',
      header.place(0),
      `The types of record ${record.name} name ${quoted(field)}, which is not one of its fields`,
    );
  }
  return failed ? undefined : { uses, columnOf, unpivoted, instanceColumn };
}

function listed(headings: string[]): string {
  const named = headings.filter((heading) => heading !== '');
  return named.slice(0, HEADINGS_SHOWN).map(quoted).join(', ') + (named.length > HEADINGS_SHOWN ? ', …' : '');
}
