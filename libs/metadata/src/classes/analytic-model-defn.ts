import { CubewrightError, type Diagnostic, type ModelDefinition, type ModelEdit } from '#types';
import { emptyDefinition } from '../editing/apply-edit.js';
import { copyOf, validName } from '../editing/part-kinds.js';
import { AnalyticTypeDefn } from './analytic-type-defn.js';
import { ModelParts } from './model-parts.js';
import type { ModelStorage, SavedModel } from './model-storage.js';
import { WorkingCopy } from './working-copy.js';

/** A model that a program builds or edits. Nothing reaches its storage before `save`. */
export class AnalyticModelDefn extends ModelParts {
  /** Its records and trees. */
  readonly type: AnalyticTypeDefn;
  readonly #storage: ModelStorage | undefined;
  #saved: SavedModel | undefined;
  /** The working copy as it was last read or saved. */
  #clean: { definition?: ModelDefinition; renames: number } = { renames: 0 };
  #isValid = false;

  private constructor(definition: ModelDefinition, storage?: ModelStorage) {
    super(new WorkingCopy(definition));
    this.#storage = storage;
    this.type = new AnalyticTypeDefn(this.working, this);
  }

  /** An empty model. Without a storage it lives in memory, until `copyTo` puts it somewhere. */
  static create(name: string, storage?: ModelStorage): AnalyticModelDefn {
    return new AnalyticModelDefn(emptyDefinition(name), storage);
  }

  /** Opens a stored model, valid or not. */
  static async get(storage: ModelStorage): Promise<AnalyticModelDefn> {
    const saved = await storageOf(storage).read();
    const model = new AnalyticModelDefn(saved.definition, storage);
    model.#noteSaved(saved, saved.definition, 0);
    return model;
  }

  static async rename(storage: ModelStorage, newName: string): Promise<void> {
    const base = await storageOf(storage).read();
    await storage.write({ ...base.definition, name: validName(newName) }, { base, renames: [] });
  }

  static async delete(storage: ModelStorage): Promise<void> {
    await storageOf(storage).delete();
  }

  get name(): string {
    return this.working.definition.name;
  }

  get description(): string | undefined {
    return this.working.definition.description;
  }

  set description(description: string | undefined) {
    this.working.apply([{ action: 'set', kind: 'model', settings: { description } }]);
  }

  get longDescription(): string | undefined {
    return this.working.definition.note;
  }

  set longDescription(note: string | undefined) {
    this.working.apply([{ action: 'set', kind: 'model', settings: { note } }]);
  }

  get resolveCircularDeps(): boolean {
    return this.working.definition.circular.iterate;
  }

  set resolveCircularDeps(iterate: boolean) {
    this.working.apply([{ action: 'set', kind: 'model', settings: { circular: { iterate } } }]);
  }

  get maxIterations(): number {
    return this.working.definition.circular.maxIterations;
  }

  set maxIterations(maxIterations: number) {
    this.working.apply([{ action: 'set', kind: 'model', settings: { circular: { maxIterations } } }]);
  }

  get maxDelta(): number {
    return this.working.definition.circular.maxChange;
  }

  set maxDelta(maxChange: number) {
    this.working.apply([{ action: 'set', kind: 'model', settings: { circular: { maxChange } } }]);
  }

  get circularFormulaWarn(): boolean {
    return this.working.definition.circular.warn;
  }

  set circularFormulaWarn(warn: boolean) {
    this.working.apply([{ action: 'set', kind: 'model', settings: { circular: { warn } } }]);
  }

  /** Whether the model would load, as it was last read or saved. */
  get isValid(): boolean {
    return this.#isValid;
  }

  /** The errors and warnings of the last validation. */
  get messages(): readonly Diagnostic[] {
    return this.working.messages;
  }

  /** Makes all of the edits, or none. */
  edit(edits: readonly ModelEdit[]): this {
    if (!Array.isArray(edits) || edits.some((edit) => typeof edit !== 'object' || edit === null))
      throw new CubewrightError('INVALID_ARGUMENT', 'The edits must be an array of objects');
    this.working.apply(edits);
    return this;
  }

  /** Checks the model as it now is, and fills `messages`. */
  validate(): boolean {
    return this.working.validate(this.#clean.definition === this.working.definition ? this.#saved?.locate : undefined);
  }

  /** Stores the model, even if it is invalid, and sets `isValid` and `messages`. */
  async save(): Promise<void> {
    if (!this.#storage)
      throw new CubewrightError('INVALID_ARGUMENT', `${this.name} was created without a storage; save it with copyTo`);
    const { definition, renames } = this.working;
    const count = renames.length;
    const request = { base: this.#saved, renames: renames.slice(this.#clean.renames) };
    this.#noteSaved(await this.#storage.write(copyOf(definition), request), definition, count);
  }

  /** Stores a copy of the model as it now is, comments included, in a place that is free. Gives the copy. */
  async copyTo(storage: ModelStorage, newName: string = this.name): Promise<AnalyticModelDefn> {
    const request = { template: this.#saved, renames: this.working.renames.slice(this.#clean.renames) };
    await storageOf(storage).write({ ...this.toJSON(), name: validName(newName) }, request);
    return AnalyticModelDefn.get(storage);
  }

  /** A copy of the whole definition. */
  toJSON(): ModelDefinition {
    return copyOf(this.working.definition);
  }

  /** Edits may have been made while it was being saved. */
  #noteSaved(saved: SavedModel, definition: ModelDefinition, renames: number): void {
    this.#saved = saved;
    this.#clean = { definition, renames };
    const stored = new WorkingCopy(definition);
    this.#isValid = stored.validate(saved.locate);
    this.working.messages = stored.messages;
  }
}

function storageOf(storage: ModelStorage): ModelStorage {
  if (typeof storage?.read === 'function') return storage;
  throw new CubewrightError('INVALID_ARGUMENT', 'This takes a storage, such as modelFolder(path)');
}
