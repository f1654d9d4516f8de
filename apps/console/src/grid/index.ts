export { AnalyticGrid } from './analytic-grid.js';
export type { GridOptions } from './grid-context.js';
export { GridWorkspace } from './grid-workspace.js';
export { useOutline, type Collection, type Instance, type Outline } from './outline.js';
export { captionOf } from './values/captions.js';
export { readView, writeView } from './view/read-view.js';
export type { View } from './view/view.js';
