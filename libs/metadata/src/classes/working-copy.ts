import {
  CubewrightError,
  type Diagnostic,
  type Locate,
  type ModelDefinition,
  type ModelEdit,
  type Rename,
} from '#types';
import { bindModel } from '../binding/bind-model.js';
import { applyEdit } from '../editing/apply-edit.js';

/** @internal What a model and its parts share: the definition as it now is. Every change to it is an edit. */
export class WorkingCopy {
  /** All since it was opened, so that a part's object can follow its name. */
  readonly renames: Rename[] = [];
  messages: readonly Diagnostic[] = [];

  constructor(public definition: ModelDefinition) {}

  /** All or nothing. */
  apply(edits: readonly ModelEdit[]): void {
    let { definition } = this;
    for (const [index, edit] of edits.entries()) {
      try {
        definition = applyEdit(definition, edit);
      } catch (error) {
        if (edits.length === 1 || !(error instanceof CubewrightError)) throw error;
        throw new CubewrightError(error.code, `Edit ${index + 1} of ${edits.length}: ${error.message}`);
      }
    }
    this.definition = definition;
    for (const edit of edits) {
      if (edit.action !== 'rename') continue;
      const [from, to] = [edit.name.toUpperCase(), edit.newName.toUpperCase()];
      if (from !== to) this.renames.push({ kind: edit.kind, from, to });
    }
  }

  validate(locate?: Locate): boolean {
    try {
      this.messages = bindModel(this.definition, { locate }).warnings;
      return true;
    } catch (error) {
      if (!(error instanceof CubewrightError)) throw error;
      this.messages = error.diagnostics;
      return false;
    }
  }
}
