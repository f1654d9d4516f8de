export type * from './grid.js';
export type * from './instance-changes.js';
export * from './instance-state.js';
export * from './operations.js';
export * from './view.js';
export type * from './what-if.js';
export type * from './upload-check.js';
export * from './renamed-state.js';
export * from './packed-grid.js';
