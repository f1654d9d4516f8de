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

export const hasChanges = (draft: Draft): boolean => !sameData(draft.base.model, modelOf(draft));

/** Throws if the edit is refused. Typing on in one field stays one step, which is gone once the old value is back. */
export function withEdit(draft: Draft, edit: ModelEdit, { typesOn = false } = {}): Draft {
  const steps = typesOn && replaces(edit, draft.steps.at(-1)?.edit) ? draft.steps.slice(0, -1) : draft.steps;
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
  return draft.steps.reduce((next, { edit }) => withEdit(next, edit), draftOf(base));
}

/** What the server needs. Each step holds a whole setting, such as all of a record's rows. */
export function editsOf({ steps }: Draft): ModelEdit[] {
  return steps.map(({ edit }) => edit).filter((edit, index) => !replaces(steps[index + 1]?.edit, edit));
}

/** A part that leaves one of these lists takes other settings with it, which a later list does not bring back. */
const HELD_PARTS = ['cubes', 'dimensions'];

function replaces(later: ModelEdit | undefined, earlier: ModelEdit | undefined): boolean {
  const [first, second] = [earlier, later].map(
    (edit) =>
      edit?.action === 'set' &&
      !HELD_PARTS.some((key) => key in edit.settings) &&
      JSON.stringify([edit.kind, 'name' in edit && edit.name, Object.keys(edit.settings)]),
  );
  return first !== false && first === second;
}
