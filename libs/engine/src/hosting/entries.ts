import { type BoundCube, type Member } from '#metadata';
import { type CellEntry, formatDay, type RecordTable } from '#types';
import { detailRefusal } from '../instance/editability.js';
import type { NamedEntry } from '../instance/engine.js';
import { invalid } from '../instance/names.js';
import type { Dimension } from '../members/dimension.js';
import { memberKey } from './member-key.js';
import { newMemberName, storableText } from './request-checks.js';
import { isGuarded } from './restriction.js';
import { forbidden } from './rights.js';
import type { Scope } from './scope.js';

/** The columns that an upload to a collection may have. Each has the name of its part, or else one of its `headings`. */
export interface UploadFields {
  collection: string;
  fields: { name: string; headings: readonly string[]; type: 'text' | 'number' | 'date'; isKey: boolean }[];
}

/** An entry with its names and its value checked, and within what the caller may write. */
export function checkEntry(scope: Scope, { cube: name, at, value }: CellEntry, createMembers: boolean): NamedEntry {
  const { model, setting } = scope.graph;
  const cube = scope.names.cube(name);
  const spell = (dimension: Dimension, given: string): { name: string; member?: Member } => {
    // Were a new name accepted where members are hidden, a refusal would show which names are theirs.
    const mayCreate =
      createMembers &&
      !scope.find(dimension, given) &&
      (scope.caller.administrator || !isGuarded(model, dimension.index));
    if (mayCreate) return { name: newMemberName(given) };
    const member = scope.member(dimension, given);
    return { name: memberKey(dimension, member), member };
  };
  const along = scope.names
    .complete(cube, at ?? {})
    .map((given, axis) => spell(setting.dimensions[cube.dimensions[axis]], given));
  const address = Int32Array.from(along, ({ member }) => member?.index ?? 0);
  scope.requireOpen(cube, address);
  let entered = scope.names.entry(cube, value ?? null);
  if (typeof entered === 'string') {
    entered =
      cube.memberOf === null
        ? storableText(entered, `The text for ${cube.name}`)
        : spell(setting.dimensions[cube.memberOf], entered).name;
  }
  const mayBeConcealed =
    cube.memberOf !== null && scope.restriction(cube.memberOf) && along.every(({ member }) => member);
  if (mayBeConcealed && scope.read(cube, address) === undefined)
    throw forbidden(`You may not change ${setting.nameCell(cube, address)}.`);
  return { cube, names: along.map((spelled) => spelled.name), value: entered };
}

/** Wholly calculated cubes are not among the fields, so a download can be edited and sent back. */
export function uploadFields({ graph: { model, setting }, collection }: Scope): UploadFields {
  if (!collection) throw invalid('An upload needs a collection.');
  const cubes = collection.cubes.map((cube) => model.cubes[cube]).filter((cube) => !detailRefusal(setting, cube));
  if (cubes.length === 0) throw invalid(`No cube of collection ${collection.name} takes entries.`);
  const keys = collection.dimensions.filter((dimension) =>
    cubes.some(({ dimensions }) => dimensions.includes(dimension)),
  );
  return {
    collection: collection.name,
    fields: [
      ...keys.map((index) => {
        const { name, fieldType } = model.dimensions[index];
        return { name, headings: [collection.main?.dimensions.get(index) ?? name], type: fieldType, isKey: true };
      }),
      ...cubes.map(({ name, index, format }) => {
        return {
          name,
          headings: [collection.main?.cubes.get(index) ?? name],
          type: format === 'member' ? 'text' : format,
          isKey: false,
        } as const;
      }),
    ],
  };
}

/** An entry for each field of a cube that is not empty, row by row. The table's fields have the names of the parts. */
export function* uploadedEntries(scope: Scope, table: RecordTable): Generator<{ entry: CellEntry; row: number }> {
  const { model } = scope.graph;
  const cubes = uploadFields(scope).fields.flatMap(({ name, isKey }) =>
    !isKey && table.has(name) ? scope.names.cube(name) : [],
  );
  const columns = cubes.map((cube) => ({
    cube,
    valueAt: valuesOf(cube, table),
    keys: cube.dimensions.map((index) => ({
      name: model.dimensions[index].name,
      ...table.texts(model.dimensions[index].name),
    })),
  }));
  for (let row = 0; row < table.rowCount; row++) {
    for (const { cube, valueAt, keys } of columns) {
      const value = valueAt(row);
      if (value === null) continue;
      yield {
        entry: {
          cube: cube.name,
          at: Object.fromEntries(keys.map(({ name, codes, texts }) => [name, texts[codes[row]]])),
          value,
        },
        row,
      };
    }
  }
}

function valuesOf({ name, format }: BoundCube, table: RecordTable): (row: number) => number | string | null {
  if (format === 'text' || format === 'member') {
    const { codes, texts } = table.texts(name);
    return (row) => texts[codes[row]] || null;
  }
  const values = format === 'date' ? table.dates(name) : table.numbers(name);
  return (row) => (Number.isNaN(values[row]) ? null : format === 'date' ? formatDay(values[row]) : values[row]);
}
