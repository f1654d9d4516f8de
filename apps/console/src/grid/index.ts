export { AnalyticGrid } from './analytic-grid.js';

export { GridWorkspace } from './grid-workspace.js';
export { NotLoaded } from './not-loaded.js';
export { useOutline, type Collection, type Instance, type Outline } from './outline.js';
export { captionOf } from './values/captions.js';
export { readView, writeView } from './view/read-view.js';
export { axisOf, type View } from './view/view.js';
