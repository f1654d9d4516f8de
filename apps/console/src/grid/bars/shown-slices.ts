import type { Grid } from '../grid-context.js';
import { slicedFields } from '../view/view.js';
import type { Block } from '../window/block.js';

/**
 * The fields on the slicer that the user sees. A hidden one is among them once a filter has removed its member, as the
 * server then answers for another, and its numbers must not pass for those that were asked for.
 */
export function shownSlices({ view, collection, hideSlicer, hiddenSlices }: Grid, block: Block | undefined): string[] {
  const isMoved = (field: string): boolean => {
    const asked = block?.source.request.slice[field];
    return asked !== undefined && block!.shape.slice.some((at) => at.field === field && at.heading?.key !== asked);
  };
  return slicedFields(view, collection).filter(
    (field) => !(hideSlicer || hiddenSlices?.includes(field)) || isMoved(field),
  );
}
