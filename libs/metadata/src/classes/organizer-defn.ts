import { CubewrightError } from '#types';
import { PART_KINDS } from '../editing/part-kinds.js';
import { PartDefn } from './part-defn.js';

const HELD_KINDS = ['dimension', 'cube', 'collection', 'function', 'organizer'] as const;
type HeldKind = (typeof HELD_KINDS)[number];

export class OrganizerDefn extends PartDefn<'organizer'> {
  /** Those of one kind, or of all. */
  getPartNames(kind?: HeldKind): string[] {
    return (kind === undefined ? HELD_KINDS : [kind]).flatMap((held) => this.part[listOf(held)]);
  }

  attachPart(name: string, kind: HeldKind): this {
    return this.set({ [listOf(kind)]: this.attached(this.getPartNames(kind), kind, name) });
  }

  detachPart(name: string, kind: HeldKind): this {
    return this.set({ [listOf(kind)]: this.detached(this.getPartNames(kind), kind, name) });
  }
}

function listOf(kind: HeldKind): (typeof PART_KINDS)[HeldKind]['section'] {
  if (HELD_KINDS.includes(kind)) return PART_KINDS[kind].section;
  throw new CubewrightError('INVALID_ARGUMENT', `An organizer holds no ${kind}; use ${HELD_KINDS.join(', ')}`);
}
