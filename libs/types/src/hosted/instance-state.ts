import type { TreeAttachment } from '../model-definition.js';
import type { ErrorValue } from '../plan.js';

export const STATE_FORMAT = 1;

/**
 * What an instance holds beyond its definition and its records, as plain JSON. A snapshot and a delta have this one
 * shape: an instance's state is a list of them, oldest first, and a snapshot stands for all that came before it.
 */
export interface InstanceState {
  format: number;
  /** They come first: every other name in this state is as they leave it. */
  memberEdits?: MemberEdit[];
  /** Details, in the order in which they were met, after those of earlier states. */
  members?: { dimension: string; names: string[] }[];
  /** Tuples of explicit sets, after those of earlier states. */
  tuples?: StateAddresses[];
  /** Entries that no record gives back. */
  entries?: StateCells[];
  /** What SELF, INPUT and RAND have left in cells, where that is not what was loaded or entered. */
  kept?: StateCells[];
  /** Totals that were solved in a circular system with cells of that kind. */
  solved?: StateCells[];
  /** A digest of all that a cube's kept cells were calculated from. They are calculated again if a load finds another. */
  bases?: { cube: string; digest: string }[];
}

/** A `newName` of `null` is a removal. */
export interface MemberEdit {
  dimension: string;
  member: StateMember;
  newName: string | null;
}

/** A detail's name, or an aggregate. */
export type StateMember = string | { node: string };

/** Address `i` has `members[codes[i]]` of each axis. */
export interface StateAddresses {
  axes: { dimension: string; members: StateMember[]; codes: number[] }[];
}

export interface StateCells extends StateAddresses {
  cube: string;
  /** The cube's format, or for a member cube `member of DIMENSION`. */
  type: string;
  /** A date is its day number and `null` is blank. `false` withdraws what earlier states say of the cell. */
  values: (number | StateMember | ErrorValue | null | false)[];
}

/** An instance's own tree for a dimension, in place of the model's; `null` detaches that. */
export interface InstanceAttachment {
  dimension: string;
  tree: TreeAttachment | null;
}

export interface DiscardOptions {
  /** Default: all. */
  cubes?: readonly string[] | null;
  /** Also forgets added members, the order of members and the tuples. Renames and removals stay. */
  members?: boolean | null;
}

/** The state without its entries and kept cells. It needs no loaded instance. */
export function discardEntries(
  states: readonly InstanceState[],
  { cubes, members }: DiscardOptions = {},
): InstanceState[] {
  const discarded = cubes?.map((cube) => cube.toUpperCase());
  const stays = ({ cube }: { cube: string }): boolean => discarded !== undefined && !discarded.includes(cube);
  return states.map((state) => ({
    ...state,
    ...(members ? { members: [], tuples: [] } : {}),
    entries: state.entries?.filter(stays) ?? [],
    kept: state.kept?.filter(stays) ?? [],
    solved: state.solved?.filter(stays) ?? [],
    bases: state.bases?.filter(stays) ?? [],
  }));
}
