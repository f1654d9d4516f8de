import { fieldKey, CubewrightError, type Sort } from '#types';
import { collectionDimensions, collectionParts, fieldOf } from '../editing/collection-parts.js';
import { copyOf, upperName } from '../editing/part-kinds.js';
import { PartDefn, withEntry, type PartSettings } from './part-defn.js';

type FieldMap = 'fields' | 'aggregateFields';
type Persist = 'all' | 'root' | 'none';

export class CubeCollectionDefn extends PartDefn<'collection'> {
  /** The main record. */
  get recordName(): string | undefined {
    return this.part.record;
  }

  set recordName(record: string | undefined) {
    this.set({ record });
  }

  get aggregateRecordName(): string | undefined {
    return this.part.aggregateRecord;
  }

  set aggregateRecordName(aggregateRecord: string | undefined) {
    this.set({ aggregateRecord });
  }

  get cubeCount(): number {
    return this.part.cubes.length;
  }

  get dimensionCount(): number {
    return this.getDimensionNames().length;
  }

  getCubeNames(): string[] {
    return [...this.part.cubes];
  }

  /** Those of its cubes and its own, in the model's order. */
  getDimensionNames(): string[] {
    return collectionDimensions(this.working.definition, this.part);
  }

  attachCube(name: string): this {
    return this.set({ cubes: this.attached(this.part.cubes, 'cube', name) });
  }

  detachCube(name: string): this {
    return this.set({ cubes: this.detached(this.part.cubes, 'cube', name) });
  }

  /** The field of a cube or a dimension in the main record; `null` if it has none. */
  getFieldMapping(part: string): string | null {
    return fieldOf(this.part.fields, this.#member(part));
  }

  setFieldMapping(part: string, field: string | null): this {
    return this.#map('fields', part, field);
  }

  getAggregateMapping(part: string): string | null {
    return fieldOf(this.part.aggregateFields, this.#member(part));
  }

  setAggregateMapping(part: string, field: string | null): this {
    return this.#map('aggregateFields', part, field);
  }

  getFilter(dimension: string): string | undefined {
    return this.part.filters[this.#dimension(dimension)];
  }

  setFilter(dimension: string, userFunction: string | null): this {
    const name = userFunction ? this.existing('function', userFunction) : undefined;
    return this.set({ filters: withEntry(this.part.filters, this.#dimension(dimension), name) });
  }

  getDimSort(dimension: string): Sort | undefined {
    return copyOf(this.part.sort[this.#dimension(dimension)]);
  }

  setDimSort(dimension: string, sort: NonNullable<PartSettings<'collection'>['sort']>[string] | null): this {
    return this.change({ sort: withEntry<object>(this.part.sort, this.#dimension(dimension), sort ?? undefined) });
  }

  getPersistAggregate(dimension: string): Persist {
    return this.part.persist[this.#dimension(dimension)] ?? 'none';
  }

  setPersistAggregate(dimension: string, persist: Persist): this {
    const stated = persist === 'none' ? undefined : persist;
    return this.set({ persist: withEntry(this.part.persist, this.#dimension(dimension), stated) });
  }

  #dimension(name: string): string {
    return this.held(this.getDimensionNames(), 'dimension', name);
  }

  #member(typed: string): string {
    const name = upperName(typed);
    if (collectionParts(this.working.definition, this.part).includes(name)) return name;
    throw new CubewrightError('NOT_FOUND', `${this.name} has no cube or dimension ${name}`);
  }

  #map(map: FieldMap, typed: string, field: string | null): this {
    const name = this.#member(typed);
    const fields = this.part[map];
    const [rival] =
      Object.entries(fields).find(
        ([part, taken]) => part !== name && taken && typeof field === 'string' && fieldKey(taken) === fieldKey(field),
      ) ?? [];
    if (rival) throw new CubewrightError('IN_USE', `In ${this.name}, the field ${field} is mapped to ${rival} already`);
    return this.set({ [map]: withEntry(fields, name, field === name ? undefined : field) });
  }
}
