import type { KeyboardEvent } from 'react';
import { api, hasCode, request, whenLoaded, type VariablesOf } from '../../graphql/index.js';
import type { Grid } from '../grid-context.js';
import { cellCaption } from '../values/captions.js';
import { decimalsOf } from '../values/show-value.js';
import type { GridCell } from '../window/block.js';
import type { Edit } from './draft.js';

export const SET_DATA =
  api(`mutation SaveEdits($instance: ID!, $collection: String!, $cells: [CellEntry!]!, $recalculate: Boolean!) {
  setData(instance: $instance, collection: $collection, cells: $cells, recalculate: $recalculate) { id }
}`);
const SPREAD = api(`mutation SpreadTotal(
  $instance: ID!, $collection: String!, $cube: String!, $at: Address!, $value: Float!, $hold: [Address!], $decimals: Int
) {
  spread(instance: $instance, collection: $collection, cube: $cube, at: $at, value: $value, hold: $hold, decimals: $decimals) { id }
}`);
export const RECALCULATE = api(`mutation RecalculateGrid($instance: ID!) { recalculate(instance: $instance) { id } }`);

const MOST_DECIMALS = 15;

export function isSaveKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  // AltGr arrives as Ctrl and Alt.
  return (ctrlKey || metaKey) && !altKey && key.toLowerCase() === 's';
}

/**
 * Enters the details as one, then spreads each total, the lowest first. A spread holds whatever was typed before it, so
 * that every number ends up as it was typed. What is refused stays in the draft, with the reason.
 */
export async function saveDraft({
  draft,
  window,
  instance: { id: instance },
  collection: { name: collection },
}: Grid): Promise<void> {
  if (draft.underWay) await draft.underWay;
  const { edits, holds, saving } = draft.state.get();
  if (saving || edits.size === 0) return;
  const all = [...edits.values()];
  const faulty = all.find(({ problem }) => problem);
  if (faulty) return draft.set({ refusal: new Error(`${cellCaption(faulty.cell)}: ${faulty.problem}.`) });
  const details = all.filter(({ cell }) => !cell.spreadable);
  const totals = all.filter(({ cell }) => cell.spreadable).sort((a, b) => b.cell.depth - a.cell.depth);

  draft.set({ saving: true, refusal: undefined });
  let saved: Edit[] = [];
  const operations: string[] = [];
  let refusal: unknown;
  try {
    if (details.length > 0) {
      const cells = details.map(({ cell: { cube, at }, value }) => ({ cube, at, value }));
      const variables = { instance, collection, cells, recalculate: totals.length === 0 };
      operations.push((await whenLoaded(instance, () => request(SET_DATA, variables))).setData.id);
      saved = details;
    }
    for (const total of totals) {
      const { cube, at, key } = total.cell;
      const value = Number(total.value);
      const held = [...holds.values(), ...saved.map(({ cell }) => cell)].filter(
        (cell) => cell.cube === cube && cell.key !== key,
      );
      const variables = { instance, collection, cube, at, value, hold: held.map((cell) => cell.at) };
      operations.push(await whenLoaded(instance, () => spread(variables, placesFor(total.cell, value))));
      saved = [...saved, total];
    }
  } catch (error) {
    refusal = error;
  }
  if (saved.length > 0) {
    if (totals.length > 0) await request(RECALCULATE, { instance }).catch((error: unknown) => (refusal ??= error));
    // The next attempt at a spread that was refused must leave them as they were typed, too.
    const unspread = totals.filter((total) => !saved.includes(total)).map(({ cell }) => cell.cube);
    draft.setHeld(
      saved.map(({ cell }) => cell).filter(({ cube }) => unspread.includes(cube)),
      true,
    );
    // The edits stay on screen until their results can take their place.
    await window.refresh();
    draft.settle(saved);
    draft.remember(operations);
  }
  draft.set({ saving: false, refusal });
}

/** Rounded parts cannot make up the total where held cells have more decimals. They are then left unrounded. */
async function spread(variables: VariablesOf<typeof SPREAD>, decimals?: number): Promise<string> {
  try {
    return (await request(SPREAD, { ...variables, decimals })).spread.id;
  } catch (error) {
    if (decimals === undefined || !hasCode(error, 'INVALID_ARGUMENT')) throw error;
    return spread(variables);
  }
}

/** The parts are rounded as the grid shows them, unless the total itself was typed more finely. */
function placesFor({ definition }: GridCell, total: number): number | undefined {
  let places = decimalsOf(definition);
  while (places !== undefined && places < MOST_DECIMALS && Number(total.toFixed(places)) !== total) places++;
  return places;
}
