export type { Instance } from './instance/instance.js';
export { loadInstance, type LoadOptions } from './instance/load-instance.js';
export type { CubeProfile } from './instance/profile.js';
