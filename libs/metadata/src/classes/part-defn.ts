import { CubewrightError, nameAfter, type PartKind } from '#types';
import { copyOf, findPart, PART_KINDS, upperName, type PartOf } from '../editing/part-kinds.js';
import { findUses, type PartUse } from '../editing/references.js';
import type { WorkingCopy } from './working-copy.js';

type Loose<T> = T extends object
  ? T extends unknown[]
    ? Loose<T[number]>[]
    : { [Key in keyof T]?: Loose<T[Key]> }
  : T;
type Given<Key, T> = Key extends 'value' ? T | number : Key extends 'rows' ? (string | number | null)[][] : Loose<T>;

/** Any of a part's settings. `null` or `undefined` stands for the default. */
export type PartSettings<Kind extends PartKind> = {
  [Key in Exclude<keyof PartOf<Kind>, 'name'>]?: Given<Key, PartOf<Kind>[Key]> | null;
};

/** A part of a model. It holds nothing itself, so it stays current, and follows a rename. */
export class PartDefn<Kind extends PartKind = PartKind> {
  readonly #first: { name: string; renames: number };
  /** @internal */
  protected readonly working: WorkingCopy;
  readonly kind: Kind;

  /** @internal */
  constructor(working: WorkingCopy, kind: Kind, name: string) {
    this.working = working;
    this.kind = kind;
    this.#first = { name: findPart(working.definition, kind, name).name, renames: working.renames.length };
  }

  get name(): string {
    const name = nameAfter(this.working.renames.slice(this.#first.renames), this.kind, this.#first.name);
    if (name !== null) return name;
    throw new CubewrightError('NOT_FOUND', `The ${PART_KINDS[this.kind].noun} ${this.#first.name} has been deleted`);
  }

  get description(): string | undefined {
    return this.part.description;
  }

  set description(description: string | undefined) {
    this.change({ description });
  }

  get note(): string | undefined {
    return this.part.note;
  }

  set note(note: string | undefined) {
    this.change({ note });
  }

  /** Replaces the settings that are given, and keeps the others. */
  set(settings: PartSettings<Kind>): this {
    return this.change(settings);
  }

  /** Gives it another place among the parts of its kind, counted from 0. */
  moveTo(position: number): this {
    this.working.apply([{ action: 'move', kind: this.kind, name: this.name, position }]);
    return this;
  }

  findUses(): PartUse[] {
    return findUses(this.working.definition, this.kind, this.name);
  }

  /** A copy of all its settings. */
  toJSON(): PartOf<Kind> {
    return copyOf(this.part);
  }

  /** @internal */
  protected get part(): PartOf<Kind> {
    return findPart(this.working.definition, this.kind, this.name);
  }

  /** @internal */
  protected change(settings: object): this {
    this.working.apply([{ action: 'set', kind: this.kind, name: this.name, settings: settings as never }]);
    return this;
  }

  /** @internal The name of another part, which must exist. */
  protected existing(kind: PartKind, name: string): string {
    return findPart(this.working.definition, kind, name).name;
  }

  /** @internal A list of names with one more. */
  protected attached(names: readonly string[], kind: PartKind, typed: string): string[] {
    const name = this.existing(kind, typed);
    if (!names.includes(name)) return [...names, name];
    throw new CubewrightError('ALREADY_EXISTS', `${this.name} has the ${PART_KINDS[kind].noun} ${name} already`);
  }

  /** @internal */
  protected detached(names: readonly string[], kind: PartKind, typed: string): string[] {
    const name = this.held(names, kind, typed);
    return names.filter((other) => other !== name);
  }

  /** @internal */
  protected held(names: readonly string[], kind: PartKind, typed: string): string {
    const name = upperName(typed);
    if (names.includes(name)) return name;
    throw new CubewrightError('NOT_FOUND', `${this.name} has no ${PART_KINDS[kind].noun} ${name}`);
  }
}

/** A map with one entry set, in its place, or removed. */
export function withEntry<T>(map: Record<string, T>, key: string, value: T | undefined): Record<string, T> {
  const result = { ...map, [key]: value as T };
  if (value === undefined) delete result[key];
  return result;
}
