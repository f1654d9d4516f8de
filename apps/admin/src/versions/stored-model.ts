import { hostInstance } from '#engine';
import { bindModelText, modelText, readDefinition } from '#folder';
import {
  fieldNeeds,
  recordLayouts,
  type BoundModel,
  type ModelStorage,
  type SavedModel,
  type SaveRequest,
} from '#metadata';
import { checkVersion, type Store } from '#store';
import {
  CubewrightError,
  type Diagnostic,
  type Limits,
  type Message,
  type ModelDefinition,
  type RecordTable,
  type Rename,
} from '#types';
import { checkTrees, sourceWarnings } from '../definitions/check-sources.js';
import { checkWritable } from '../folders/push-folder.js';
import { readPushedRows, type PushedRows } from '../folders/read-pushed-rows.js';
import { fileWarnings } from './file-warnings.js';
import { newestDefinition, refuseIfStranded, reviewChange, type Review } from './review-change.js';

export interface SaveOptions {
  user: string;
  expectedVersion?: number;
  /** Is read in place of the newest version, which the renames lead from. */
  start?: { text: string; renames: readonly Rename[] };
  confirm?: boolean;
  allowInvalid?: boolean;
  /** Stores nothing, and refuses nothing that `confirm` or `allowInvalid` would let pass. */
  dryRun?: boolean;
}

export interface SaveOutcome extends Review {
  type: string;
  version: number;
  text: string;
  model: ModelDefinition | null;
  valid: boolean;
  diagnostics: readonly Diagnostic[];
  messages: Message[];
}

/** An analytic type in the store, as the place where the metadata classes keep its model. */
export class StoredModel implements ModelStorage {
  /** Of the last write. */
  outcome!: SaveOutcome;

  constructor(
    private readonly store: Store,
    private readonly limits: Limits,
    private readonly type: string,
    private readonly options: SaveOptions,
  ) {}

  async read(): Promise<SavedModel> {
    const { text } = this.options.start ?? (await this.store.definitions.get(this.type));
    return { ...readDefinition(this.withinLimit(text)), text };
  }

  async write(edited: ModelDefinition, request: SaveRequest): Promise<SavedModel> {
    const { store, type } = this;
    const { user, start, confirm, allowInvalid, dryRun } = this.options;
    const newest = await newestDefinition(store, type);
    const current = newest?.version ?? 0;
    checkVersion(type, current, this.options.expectedVersion);
    const definition = { ...edited, name: type };
    const text = this.withinLimit(modelText(definition, (request.template ?? request.base)?.text, request.renames));
    const renames = [...(start?.renames ?? []), ...request.renames];
    const review = await reviewChange(store, newest, definition, renames);
    const { model, rows, diagnostics } = await this.validate(text, allowInvalid || dryRun);
    const warnings = model
      ? [...(await fileWarnings(store, newest?.definition, model, renames)), ...(await sourceWarnings(store, model))]
      : [];

    let saved = { type, version: current + Number(text !== newest?.text), messages: [] as Message[] };
    if (!dryRun) {
      if (!confirm) refuseIfStranded(review, 'pass confirm: true');
      const needs = model && fieldNeeds(model);
      const records = (model ? recordLayouts(model) : [])
        .map((layout) => ({ layout, table: rows?.tables.get(layout.record) }))
        .filter(({ layout, table }) => table || needs?.has(layout.record));
      saved = await store.definitions.revise({
        ...{ type, text, user, renames, records, expectedVersion: current },
        collections: definition.collections,
        dimensions: definition.dimensions.map(({ name }) => name),
        check: model && !allowInvalid ? (tables) => tryLoad(model, tables) : undefined,
      });
    }
    const messages = [...(rows?.messages ?? []), ...warnings, ...saved.messages];
    this.outcome = { ...saved, ...review, text, model: definition, valid: model !== undefined, diagnostics, messages };
    return { definition, text };
  }

  delete(): Promise<void> {
    return this.store.definitions.delete(this.type);
  }

  private async validate(
    text: string,
    mayFail = false,
  ): Promise<{ model?: BoundModel; rows?: PushedRows; diagnostics: readonly Diagnostic[] }> {
    try {
      const model = bindModelText(text, this.limits);
      checkWritable(model);
      const rows = await readPushedRows(null, model);
      checkTrees(model, rows.tables);
      return { model, rows, diagnostics: model.warnings };
    } catch (error) {
      if (!mayFail || !(error instanceof CubewrightError)) throw error;
      return { diagnostics: error.diagnostics };
    }
  }

  private withinLimit(text: string): string {
    const { modelBytes } = this.limits;
    if (Buffer.byteLength(text) <= modelBytes) return text;
    throw new CubewrightError('LIMIT_EXCEEDED', `model.yaml may have ${modelBytes} bytes (limit modelBytes)`);
  }
}

/** A version that no instance could load must not replace one that works. Rows that are not all here prove nothing. */
function tryLoad(model: BoundModel, stored: Map<string, RecordTable>): void {
  const needs = fieldNeeds(model);
  const read = model.definition.records.filter(({ name, mode }) => needs.has(name) && mode !== 'writable');
  const tables = new Map<string, RecordTable>();
  for (const { name, source, scenarioManaged } of read) {
    const table = stored.get(name);
    if (!table || source !== undefined || (scenarioManaged && table.rowCount === 0)) return checkTrees(model, stored);
    tables.set(name, table);
  }
  hostInstance(model, tables);
}
