import { useEffect } from 'react';
import { sharedValue } from '../../kit/shared-value.js';
import type { Grid } from '../grid-context.js';
import { saveDraft } from './save-draft.js';

const KEY = 'cubewright.autoSave';

const automatic = sharedValue(localStorage.getItem(KEY) === 'true');

export function setAutoSave(isOn: boolean): void {
  localStorage.setItem(KEY, String(isOn));
  automatic.update(() => isOn);
}

/** Saves each entry at once, if this browser is set to. After a refusal it waits for the user. */
export function useAutoSave(grid: Grid): boolean {
  const isOn = automatic.use();
  const { edits, saving, refusal } = grid.draft.state.use();
  useEffect(() => {
    if (isOn && !saving && !refusal) void saveDraft(grid);
  }, [grid, isOn, edits, saving, refusal]);
  return isOn;
}
