export { AnalyticGrid } from './analytic-grid.js';

export { checkedSizes, CountField, PageSizeFields } from './dialogs/page-size-fields.js';
export type { GridOptions } from './grid-context.js';
export { GridWorkspace } from './grid-workspace.js';
export { NotLoaded } from './not-loaded.js';
export { hasInputs, useOutline, type Collection, type Instance, type Outline } from './outline.js';
export { captionOf } from './values/captions.js';
export { ownSizes } from './view/own-sizes.js';
export { ROW_BOUNDS } from './view/paging.js';
export { readView, writeView } from './view/read-view.js';
export { axisOf, type View } from './view/view.js';
