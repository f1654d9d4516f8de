export { openFolder, openInstance } from './open-folder.js';
export type { OpenOptions, Progress } from './open-options.js';
export { readModel } from './read-model.js';
