import type { Member } from '#metadata';

/**
 * The members of a dimension at one moment, numbered. In pre-order a member's descendants follow it without a gap, so
 * two numbers per member answer every question of descent.
 */
export class Arrangement {
  /** Details first, then aggregates in pre-order. */
  readonly members: readonly Member[];
  /** By member index: its place in pre-order, and how many members its subtree has. */
  private readonly starts: Int32Array;
  private readonly sizes: Int32Array;
  private readonly detailsBelow = new Map<Member, Int32Array>();

  /** Sets each member's index. Their parents must be set. */
  constructor(
    details: readonly Member[],
    readonly preOrder: readonly Member[],
  ) {
    this.members = details.concat(preOrder.filter(({ aggregate }) => aggregate));
    this.members.forEach((member, index) => (member.index = index));
    this.starts = new Int32Array(preOrder.length);
    this.sizes = new Int32Array(preOrder.length).fill(1);
    for (let start = preOrder.length - 1; start >= 0; start--) {
      const { index, parent } = preOrder[start];
      this.starts[index] = start;
      if (parent) this.sizes[parent.index] += this.sizes[index];
    }
  }

  contains(ancestor: Member, member: Member): boolean {
    if (ancestor.index < 0 || member.index < 0) return ancestor === member;
    const distance = this.starts[member.index] - this.starts[ancestor.index];
    return distance >= 0 && distance < this.sizes[ancestor.index];
  }

  detailsUnder(member: Member): Int32Array {
    if (member.index < 0 || this.sizes[member.index] === 1) return NO_DETAILS;
    let found = this.detailsBelow.get(member);
    if (!found) {
      const start = this.starts[member.index];
      const indexes = new Int32Array(this.sizes[member.index]);
      let count = 0;
      for (let i = 1; i < indexes.length; i++) {
        const below = this.preOrder[start + i];
        if (!below.aggregate) indexes[count++] = below.index;
      }
      this.detailsBelow.set(member, (found = indexes.slice(0, count).sort()));
    }
    return found;
  }
}

const NO_DETAILS = new Int32Array(0);
