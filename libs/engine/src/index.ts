export type { Instance } from './instance/instance.js';
export { loadInstance, type LoadOptions } from './instance/load-instance.js';
export type { CubeProfile } from '#types';
export type { UploadFields } from './hosting/entries.js';
export { type HostedInstance, hostInstance, type HostOptions } from './hosting/hosted-instance.js';
export type { CaseRunner } from './hosting/what-if/within-reach.js';
export { createDimensions } from './members/create-dimensions.js';
export { attachTrees } from './state/attach-trees.js';
export { endSecondThread } from './threads/second-thread.js';
