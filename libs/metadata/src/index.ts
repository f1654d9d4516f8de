export type * from './binding/bound-model.js';
export type * from './binding/expression.js';
export * from './values/exact-sum.js';
export * from './values/member.js';
export * from './values/value.js';
