import { type BoundCollection, type BoundCube, FIRST_ERROR, type Member } from '#metadata';
import { type Address, CubewrightError, nearestName, parseDay } from '#types';
import { UNBOUND } from '../interpreter/context.js';
import type { Dimension } from '../members/dimension.js';
import type { Setting } from '../model/setting.js';

export const MEMBERS_SEARCHED = 20_000;

export const invalid = (message: string): CubewrightError => new CubewrightError('INVALID_ARGUMENT', message);

export function notFound(what: string, name: string, candidates: Iterable<string>): CubewrightError {
  const nearest = nearestName(name, candidates);
  return new CubewrightError(
    'NOT_FOUND',
    `${what} ${JSON.stringify(name)}.${nearest === undefined ? '' : ` Did you mean ${JSON.stringify(nearest)}?`}`,
  );
}

export function requireText(value: unknown, what: string): string {
  if (typeof value !== 'string')
    throw invalid(`${what} must be a string, not ${value === null ? 'null' : typeof value}.`);
  return value;
}

/** Turns what callers give into parts, members and values, or refuses it. */
export class Names {
  private readonly owner: string | undefined;
  private readonly cubes: Map<string, BoundCube>;
  private readonly dimensions: Map<string, Dimension>;
  private readonly collections: Map<string, BoundCollection>;

  /** With `within`, no other cube or dimension than that collection's can be named, or is ever suggested. */
  constructor(
    private readonly setting: Setting,
    within: BoundCollection | null = null,
  ) {
    const byName = <T extends { name: string }>(parts: readonly T[]): Map<string, T> =>
      new Map(parts.map((part) => [part.name, part]));
    const { model, dimensions } = setting;
    this.owner = within ? `Collection ${within.name}` : undefined;
    this.cubes = byName(within?.cubes.map((cube) => model.cubes[cube]) ?? model.cubes);
    this.dimensions = byName(within?.dimensions.map((dimension) => dimensions[dimension]) ?? dimensions);
    this.collections = byName(setting.model.collections);
  }

  cube(name: string): BoundCube {
    return part(this.cubes, 'cube', name, this.owner);
  }

  dimension(name: string): Dimension {
    return part(this.dimensions, 'dimension', name, this.owner);
  }

  collection(name: string): BoundCollection {
    return part(this.collections, 'collection', name);
  }

  member(dimension: Dimension, name: string): Member {
    const member = dimension.find(requireText(name, `A member of ${dimension.name}`));
    if (!member)
      throw notFound(
        `${dimension.name} has no member`,
        name,
        dimension.members.slice(0, MEMBERS_SEARCHED).map((other) => other.name),
      );
    return member;
  }

  /** The member names of an address, by dimension. */
  given(at: Address): Map<Dimension, string> {
    // A Map or a promise has no keys, so it would read as the grand total.
    if (Object.prototype.toString.call(at) !== '[object Object]')
      throw invalid('An address must be an object that maps dimensions to member names.');
    const given = new Map<Dimension, string>();
    for (const key in at) {
      const dimension = this.dimension(key);
      if (given.has(dimension)) throw invalid(`The address names ${dimension.name} twice.`);
      given.set(dimension, requireText(at[key], `A member of ${dimension.name}`));
    }
    return given;
  }

  /** The name given for each of the cube's dimensions, or `undefined`. */
  along(cube: BoundCube, at: Address): (string | undefined)[] {
    const given = this.given(at);
    for (const { index, name } of given.keys()) {
      if (!cube.dimensions.includes(index))
        throw invalid(`${cube.name} has no dimension ${name}. ${this.dimensionsOf(cube)}`);
    }
    return cube.dimensions.map((dimension) => given.get(this.setting.dimensions[dimension]));
  }

  /** The same, where every dimension must be given. */
  complete(cube: BoundCube, at: Address): string[] {
    return this.along(cube, at).map((name, axis) => {
      if (name !== undefined) return name;
      throw invalid(
        `The address needs a member of ${this.setting.dimensions[cube.dimensions[axis]].name}. ${this.dimensionsOf(cube)}`,
      );
    });
  }

  /** The members must be arranged. */
  address(cube: BoundCube, names: readonly (string | undefined)[]): Int32Array {
    const address = new Int32Array(names.length);
    names.forEach(
      (name, axis) =>
        (address[axis] =
          name === undefined ? UNBOUND : this.member(this.setting.dimensions[cube.dimensions[axis]], name).index),
    );
    return address;
  }

  /** An entered value in the cube's format: a double, text or a member's name, or `null` to clear the cell. */
  entry(cube: BoundCube, value: unknown): number | string | null {
    if (value === null) return null;
    const refuse = (wanted: string): CubewrightError => {
      const shown =
        typeof value === 'string' ? JSON.stringify(value) : typeof value === 'number' ? String(value) : typeof value;
      return invalid(`${cube.name} takes ${wanted}, or null to clear the cell, not ${shown}.`);
    };
    if (cube.format === 'number') {
      if (typeof value !== 'number' || !(Math.abs(value) < FIRST_ERROR)) throw refuse('a finite number');
      return value + 0;
    }
    if (cube.format === 'date') {
      const day = typeof value === 'string' ? parseDay(value) : undefined;
      if (day === undefined) throw refuse('a date that exists, as YYYY-MM-DD');
      return day;
    }
    if (typeof value !== 'string') throw refuse(cube.format === 'text' ? 'text' : "a member's name");
    return value;
  }

  private dimensionsOf({ name, dimensions }: BoundCube): string {
    const names = dimensions.map((dimension) => this.setting.dimensions[dimension].name);
    return names.length === 0 ? `${name} has no dimensions.` : `The dimensions of ${name} are ${names.join(', ')}.`;
  }
}

export function part<T>(parts: ReadonlyMap<string, T>, kind: string, name: string, owner: string = 'The model'): T {
  const found = parts.get(name) ?? parts.get(requireText(name, `The name of a ${kind}`).toUpperCase());
  if (!found) throw notFound(`${owner} has no ${kind}`, name, parts.keys());
  return found;
}
