import { SCOPES } from '../values/members-under.js';
import { BLANK, NOT_AVAILABLE } from '../values/value.js';

/** What may follow `#` in a rule. */
export const CONSTANTS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    TRUE: 1,
    FALSE: 0,
    DEFAULT: 1,
    PI: Math.PI,
    E: Math.E,
    BASE_E: Math.E,
    BLANK,
    'N/A': NOT_AVAILABLE,
    FORWARD: 0,
    REVERSE: 1,
    ...SCOPES,
  }),
);
