import { type BoundCube, FIRST_ERROR, type Member } from '#metadata';
import { type Address, nearestName } from '#types';
import { memberKey } from '../hosting/member-key.js';
import type { NamedEntry } from '../instance/engine.js';
import { invalid } from '../instance/names.js';
import { UNBOUND } from '../interpreter/context.js';
import type { Setting } from '../model/setting.js';

/** A cell, for as long as the members stay as they are. The address may hold `UNBOUND`. */
export interface Cell {
  cube: BoundCube;
  address: Int32Array;
}

export const cellKey = ({ cube, address }: Cell): string => `${cube.index}:${address.join()}`;

/** The address must be complete. */
export function membersAt({ dimensions }: Setting, { cube, address }: Cell): Member[] {
  return cube.dimensions.map((dimension, axis) => dimensions[dimension].members[address[axis]]);
}

/** As a caller would name the cell. */
export function addressOf({ dimensions }: Setting, { cube, address }: Cell): Address {
  const along = cube.dimensions.map((index, axis) => ({ dimension: dimensions[index], member: address[axis] }));
  return Object.fromEntries(
    along
      .filter(({ member }) => member !== UNBOUND)
      .map(({ dimension, member }) => [dimension.name, memberKey(dimension, dimension.members[member])]),
  );
}

export function entryAt(setting: Setting, cell: Cell, value: NamedEntry['value']): NamedEntry {
  const { cube, address } = cell;
  const missing = address.indexOf(UNBOUND);
  if (missing >= 0)
    throw invalid(`An input in ${cube.name} needs a member of ${setting.dimensions[cube.dimensions[missing]].name}.`);
  const names = membersAt(setting, cell).map((member, axis) =>
    memberKey(setting.dimensions[cube.dimensions[axis]], member),
  );
  return { cube, names, value };
}

/** A misspelt key is refused, since ignoring `holds` would change the very cells that were to stay. */
export function requireSettings<Settings extends object>(
  given: Settings | undefined,
  what: string,
  keys: readonly (keyof Settings & string)[],
): Partial<Settings> {
  if (given === undefined || given === null) return {};
  if (typeof given !== 'object' || Array.isArray(given))
    throw invalid(`${what} must be an object, with the keys ${keys.join(', ')}.`);
  const unknown = Object.keys(given).find((key) => !(keys as readonly string[]).includes(key));
  if (unknown === undefined) return given;
  const nearest = nearestName(unknown, keys);
  throw invalid(`${what} cannot have the key ${JSON.stringify(unknown)}. Use ${nearest ?? keys.join(', ')}.`);
}

export function requireNumber(value: unknown, what: string): number {
  if (typeof value === 'number' && Math.abs(value) < FIRST_ERROR) return value + 0;
  throw invalid(`${what} must be a finite number.`);
}

export function requireNumberCube({ name, format }: BoundCube, tool: string): void {
  if (format !== 'number') throw invalid(`${tool} needs a cube of numbers, and ${name} has the format ${format}.`);
}
