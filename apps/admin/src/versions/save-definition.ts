import { readDefinition } from '#folder';
import { AnalyticModelDefn, applyEdit, emptyDefinition } from '#metadata';
import type { Store } from '#store';
import { CubewrightError, type Limits, type ModelDefinition, type ModelEdit } from '#types';
import { StoredModel, type SaveOptions, type SaveOutcome } from './stored-model.js';
import type { Edit } from './version.model.js';

export interface DefinitionRequest extends SaveOptions {
  type: string;
  edits: readonly Edit[];
}

/** What each action takes, beyond its kind. Those before the bar are required. */
const TAKES = {
  add: 'name | settings position',
  set: 'name settings |',
  copy: 'name newName |',
  rename: 'name newName | force',
  move: 'name position |',
  delete: 'name | force',
};

/** Applies edits to a type's newest version, or to another text, and saves the result. */
export async function saveDefinition(store: Store, request: DefinitionRequest, limits: Limits): Promise<SaveOutcome> {
  const { name: type } = emptyDefinition(request.type);
  const storage = new StoredModel(store, limits, type, request);
  const isNew = request.expectedVersion === 0 && !request.start;
  const model = isNew ? AnalyticModelDefn.create(type, storage) : await AnalyticModelDefn.get(storage);
  await model.edit(request.edits.map(modelEdit)).save();
  return storage.outcome;
}

/** The same without saving. Text that cannot be read is an outcome too. */
export async function draftDefinition(store: Store, request: DefinitionRequest, limits: Limits): Promise<SaveOutcome> {
  try {
    return await saveDefinition(store, { ...request, dryRun: true }, limits);
  } catch (error) {
    if (!request.start || !(error instanceof CubewrightError) || error.code !== 'MODEL_INVALID') throw error;
    const nothing = { model: null, valid: false, changes: [], stranded: [], messages: [] };
    return {
      ...nothing,
      type: request.type.toUpperCase(),
      version: 0,
      text: request.start.text,
      diagnostics: error.diagnostics,
    };
  }
}

/** A version, by default the newest, with edits that are not saved. Version 0 is an empty model. */
export async function editedDefinition(
  store: Store,
  type: string,
  version?: number | null,
  edits?: readonly Edit[] | null,
): Promise<ModelDefinition> {
  const { text } = version === 0 ? { text: undefined } : await store.definitions.get(type, version ?? undefined);
  const definition = text === undefined ? emptyDefinition(type) : readDefinition(text).definition;
  return (edits ?? []).map(modelEdit).reduce(applyEdit, definition);
}

/** GraphQL has one type for all edits, so which fields go together is checked here. */
function modelEdit({ action, kind, ...rest }: Edit, index: number): ModelEdit {
  const given = Object.entries(rest).filter(([, value]) => value !== null && value !== undefined);
  const [required, optional] = (kind === 'model' ? 'settings |' : TAKES[action])
    .split('|')
    .map((list): string[] => list.match(/\w+/g) ?? []);
  const missing = required.find((field) => given.every(([name]) => name !== field));
  const [needless] = given.find(([name]) => !required.includes(name) && !optional.includes(name)) ?? [];
  if (missing === undefined && needless === undefined)
    return { action, kind, ...Object.fromEntries(given) } as ModelEdit;
  const fault = missing ? `needs ${missing}` : `takes no ${needless}`;
  throw new CubewrightError('INVALID_ARGUMENT', `Edit ${index + 1}: to ${action} a ${kind} ${fault}`);
}
