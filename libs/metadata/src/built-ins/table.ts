import type { BuiltIn, BuiltInFamily } from './built-in.js';
import { CASH_FLOWS } from './cash-flows.js';
import { CONTROL } from './control.js';
import { DATES } from './dates.js';
import { FINANCE } from './finance.js';
import { HOME_CELL } from './home-cell.js';
import { MATHEMATICS } from './mathematics.js';
import { MEMBERS } from './members.js';
import { NAVIGATION } from './navigation.js';
import { STATISTICS } from './statistics.js';
import { TEXT } from './text.js';
import { TOTALS } from './totals.js';

export const BUILT_IN_FAMILIES: readonly BuiltInFamily[] = [
  CONTROL,
  HOME_CELL,
  NAVIGATION,
  MEMBERS,
  TOTALS,
  STATISTICS,
  CASH_FLOWS,
  FINANCE,
  MATHEMATICS,
  TEXT,
  DATES,
];

export const BUILT_INS: readonly BuiltIn[] = BUILT_IN_FAMILIES.flatMap(({ builtIns }) => builtIns);

/** By name and by alias. */
export const BUILT_INS_BY_NAME: ReadonlyMap<string, BuiltIn> = new Map(
  BUILT_INS.flatMap((builtIn) => [builtIn.name, ...(builtIn.aliases ?? [])].map((name) => [name, builtIn] as const)),
);
