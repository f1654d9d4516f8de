import type { Balance } from './model-definition.js';
import type { Address, CellValue } from './plan.js';

export interface SpreadOptions {
  /** Cells that stay as they are. An aggregate, or a dimension left out, holds all that is under it. */
  hold?: readonly Address[];
  /** Rounds the parts to this many places, so that they still add up to the total. */
  decimals?: number;
}

export interface ExplainOptions {
  /** How many levels of causes to list; 3 by default. An error is followed further, to where it began. */
  depth?: number;
}

/** How a cell got its value. `empty`: nothing has given it one. */
export type ValueSource = 'loaded' | 'entered' | 'empty' | 'calculated' | 'summed' | 'overridden' | Balance;

export interface Explanation {
  cube: string;
  at: Address;
  value: CellValue;
  source: ValueSource;
  /** The cube's formula or the override, if one gave the value. */
  rule: string | null;
  /** The cells that were really read, in that order, or a total's children. */
  causes: Explanation[];
  /** How many further causes are not listed; `null` where they were not looked for. */
  more: number | null;
  /** The total above it takes it away. */
  subtracted: boolean;
  /** The error that is being explained began here. */
  errorBegan: boolean;
}

export interface Goal {
  /** A number cell that takes entries. `at` names every dimension of its cube. */
  change: { cube: string; at?: Address };
  /** Any number cell or total. */
  target: { cube: string; at?: Address };
  value: number;
}

export type GoalResult = { found: true; input: number } | { found: false; input: null };
