import { checkAggregation } from './check-aggregation.js';
import { checkCircularity } from './check-circularity.js';
import { checkCollections } from './check-collections.js';
import { checkCubes } from './check-cubes.js';
import { checkDimensions } from './check-dimensions.js';
import { checkExplicitSets } from './check-explicit-sets.js';
import { checkFieldMaps } from './check-field-maps.js';
import { checkLostDimensions } from './check-lost-dimensions.js';
import { checkNames } from './check-names.js';
import { checkOrganizers } from './check-organizers.js';
import { checkRecordUse } from './check-record-use.js';
import { checkRecords } from './check-records.js';
import { checkSizes } from './check-sizes.js';
import { checkTrees } from './check-trees.js';
import { checkVirtualCubes } from './check-virtual-cubes.js';
import type { Draft } from './draft.js';

/** Every check of a model beyond the text of its rules. None relies on another having passed. */
export const CHECKS: readonly ((draft: Draft) => void)[] = [
  checkNames,
  checkSizes,
  checkDimensions,
  checkTrees,
  checkCubes,
  checkAggregation,
  checkLostDimensions,
  checkVirtualCubes,
  checkCircularity,
  checkExplicitSets,
  checkCollections,
  checkRecordUse,
  checkFieldMaps,
  checkRecords,
  checkOrganizers,
];
