import { useMemo, useRef, useState, type DOMAttributes } from 'react';
import type { ModelEdit } from '#types';
import type { Definition } from '../model/definition.js';
import { draftOf, hasChanges, withEdit, type Draft } from './draft.js';
import { useKeptDrafts } from './kept-drafts.js';
import { useHasUnapplied } from './unapplied.js';

const TEXT_FIELDS = 'input:not([type=checkbox]), textarea, [contenteditable]';
const CHOICE_FIELDS = 'select, [type=checkbox]';

interface OpenDraft {
  draft: Draft;
  isDirty: boolean;
  /** Editors keep the text that is being typed. This changes when `replace` has made that out of date. */
  generation: number;
  /** Throws if the edit is refused. */
  apply(edit: ModelEdit): void;
  /** `undefined` goes back to the newest version. */
  replace(draft: Draft | undefined): void;
  /** For the element that holds the editors. */
  fieldEvents: DOMAttributes<HTMLElement>;
}

/**
 * The user's draft of a model. All that is done to one field in one go is one step. The arrow keys choose every option
 * on their way through a list, and some options clear other settings, so each choice starts from the draft as the field
 * found it.
 */
export function useDraft(newest: Definition): OpenDraft {
  const drafts = useKeptDrafts();
  const kept = drafts.of(newest.model.name);
  const isDirty = useMemo(() => kept !== undefined && hasChanges(kept), [kept]);
  const draft = kept && (isDirty || kept.base.version === newest.version) ? kept : draftOf(newest);
  const keep = (next: Draft | undefined): void => drafts.keep(newest.model.name, next);
  const hasUnapplied = useHasUnapplied();
  const [generation, setGeneration] = useState(0);
  const lastField = useRef<Element>(null);
  const choosing = useRef<{ field: Element; choice: unknown; draft: Draft }>(null);

  return {
    ...{ draft, isDirty, generation },
    apply(edit) {
      const field = document.activeElement;
      // What is not applied comes with the next edit, so that edit must not be dropped.
      const start = !hasUnapplied && choosing.current?.field === field ? choosing.current : null;
      if (start) keep(choiceOf(start.field) === start.choice ? start.draft : withEdit(start.draft, edit));
      else keep(withEdit(draft, edit, { typesOn: field === lastField.current && field?.matches(TEXT_FIELDS) }));
      [lastField.current, choosing.current] = [field, start];
    },
    replace(next) {
      choosing.current = null;
      keep(next);
      setGeneration((count) => count + 1);
    },
    fieldEvents: {
      onFocus({ target: field }) {
        choosing.current = field.matches(CHOICE_FIELDS) ? { field, choice: choiceOf(field), draft } : null;
      },
      onBlur() {
        choosing.current = null;
      },
      // A field can be changed without the focus, as by Safari's click on a checkbox.
      onChangeCapture({ target }) {
        if (target !== choosing.current?.field) choosing.current = null;
      },
    },
  };
}

function choiceOf(field: Element): unknown {
  return field instanceof HTMLSelectElement ? field.value : (field as HTMLInputElement).checked;
}
