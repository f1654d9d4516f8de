import type { Candidates } from '../../instance/row-candidates.js';
import type { Scope } from '../scope.js';
import type { ViewLevel } from './level.js';
/** The combinations of shown members that have a tuple of the set at or beneath them. Inaccessible tuples do not count. */
export declare function validLines(scope: Scope, set: number, levels: readonly ViewLevel[]): Candidates;
