import { config } from 'zod';
import { applyEdit, sameData } from '#metadata';
import type { ModelDefinition, ModelEdit } from '#types';
import type { Definition } from '../model/definition.js';

// Zod, which checks edits, would otherwise try out `eval`, and the page's content security policy reports that.
config({ jitless: true });

/** A saved version with edits on top. The server is sent the edits, and makes the same model of them. */
export interface Draft {
  base: Definition;
  steps: readonly { edit: ModelEdit; model: ModelDefinition }[];
  /** The next to redo comes first. */
  undone: readonly ModelEdit[];
}

export const draftOf = (base: Definition): Draft => ({ base, steps: [], undone: [] });

export const modelOf = ({ base, steps }: Draft): ModelDefinition => steps.at(-1)?.model ?? base.model;

/** Throws if the edit is refused. Typing on in one setting stays one step, which is gone once the old value is back. */
export function withEdit(draft: Draft, edit: ModelEdit): Draft {
  const last = draft.steps.at(-1)?.edit;
  const steps =
    last && settingKey(edit) && settingKey(last) === settingKey(edit) ? draft.steps.slice(0, -1) : draft.steps;
  const before = modelOf({ ...draft, steps });
  const model = applyEdit(before, edit);
  return { ...draft, steps: sameData(before, model) ? steps : [...steps, { edit, model }], undone: [] };
}

export function undo(draft: Draft): Draft {
  const last = draft.steps.at(-1);
  return last ? { ...draft, steps: draft.steps.slice(0, -1), undone: [last.edit, ...draft.undone] } : draft;
}

export function redo(draft: Draft): Draft {
  const [edit, ...undone] = draft.undone;
  return edit ? { ...draft, steps: [...draft.steps, { edit, model: applyEdit(modelOf(draft), edit) }], undone } : draft;
}

/** The same edits on another version. Throws if one of them no longer fits. */
export function rebase(draft: Draft, base: Definition): Draft {
  return draft.steps.map(({ edit }) => edit).reduce(withEdit, draftOf(base));
}

function settingKey(edit: ModelEdit): string | undefined {
  return edit.action === 'set'
    ? JSON.stringify([edit.kind, 'name' in edit && edit.name, Object.keys(edit.settings)])
    : undefined;
}
