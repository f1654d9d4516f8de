/** The days that a member of a date dimension covers, both included. */
export interface Period {
  first: number;
  last: number;
}

/** A member is a value in rules. The object stays the same through renames and changes of order. */
export class Member {
  /** Its position less 1: details first, then aggregates in pre-order. -1 until its dimension is next arranged. */
  index: number = -1;
  /** `null` only for the root, be that the implied one. */
  parent: Member | null = null;
  /** In hierarchy order. */
  children: readonly Member[] = [];
  /** How it enters its parent's sum: added, subtracted or left out. */
  sign: 1 | -1 | 0 = 1;
  /** The user function that computes this aggregate. */
  override: string | null = null;
  /** Set for the non-blank details of a date dimension. */
  period: Period | null = null;

  constructor(
    readonly hierarchy: Hierarchy,
    public name: string,
    readonly aggregate: boolean,
  ) {}
}

/** A member as a rule names it: `[DIM:name]`, `[DIM:NODE.name]` or `[DIM:DETAIL.name]`. */
export interface MemberName {
  name: string;
  prefix: 'NODE' | 'DETAIL' | null;
}

/** The members of one dimension, as rules see them. */
export interface Hierarchy {
  readonly name: string;
  readonly detailCount: number;
  /** By index. It includes an implied root. */
  readonly members: readonly Member[];
  /** Without a tree or a total member name, the implied root: an aggregate named `""`, parent of all details. */
  readonly root: Member;
  readonly rootIsImplied: boolean;
  readonly isDate: boolean;
  /** By exact name; a detail wins, and the total member name is an alias of a tree's root. Never the implied root. */
  named(name: string): Member | undefined;
  /** By exact name, else by a unique match that ignores case. Never the implied root. */
  referenced(reference: MemberName): Member | undefined;
  /** The indexes of all details below a member at any depth, ascending, without the member itself. */
  detailsUnder(member: Member): Int32Array;
  /** Whether `member` is `ancestor` or lies below it. */
  contains(ancestor: Member, member: Member): boolean;
}
