import type { ModelDefinition } from '#types';
import type { BoundCollection, BoundCube } from '../binding/bound-model.js';
import type { Catalog } from '../binding/catalog.js';
import type { Problems } from './problems.js';

/** A model that is bound but not yet known to be valid. Names that resolve to nothing are left out of the bound parts. */
export interface Draft {
  readonly definition: ModelDefinition;
  readonly catalog: Catalog;
  readonly cubes: readonly BoundCube[];
  readonly collections: readonly BoundCollection[];
  readonly problems: Problems;
}
