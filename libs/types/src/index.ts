export * from './calendar.js';
export * from './cubewright-error.js';
export type * from './diagnostic.js';
export * from './limits.js';
export type * from './model-definition.js';
export * from './nearest-name.js';
export type * from './plan.js';
export type * from './record-table.js';
export * from './hosted/index.js';
