import { BUILT_INS } from '#metadata';
import type { BamPart, PartKind } from '../bam-document.js';
import type { Log } from '../log.js';
import { Namespace, spell } from './namespace.js';

export const BUILT_IN_NAMES: ReadonlySet<string> = new Set(
  BUILT_INS.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
);

/** A part that has a counterpart in the new model. */
export interface NamedPart extends BamPart {
  newName: string;
}

/** The parts of a document with their new names, and the look-up of references. */
export class NamedParts {
  /** The names that rules use: dimensions, cubes and user functions. */
  readonly ruleNames: Namespace;
  readonly all: NamedPart[] = [];
  private readonly exact = new Map<string, BamPart | NamedPart>();
  private readonly anyCase = new Map<string, BamPart | NamedPart>();

  constructor(parts: readonly BamPart[], log: Log) {
    this.ruleNames = new Namespace(log, [...BUILT_IN_NAMES, 'AND', 'OR', 'NOT', 'ARGUMENTS']);
    const spaces: [Namespace, PartKind[]][] = [
      [this.ruleNames, ['dimension', 'dataCube', 'userFunction', 'expressionModifier']],
      [new Namespace(log), ['tableView', 'importMap']],
      [new Namespace(log), ['organizer']],
    ];
    for (const [space, kinds] of spaces) {
      for (const part of kinds.flatMap((wanted) => parts.filter(({ kind }) => kind === wanted))) {
        const newName = space.claim(spell(part.name, part.kind === 'expressionModifier' ? 'EXP_' : ''), part);
        this.all.push({ ...part, newName });
      }
    }
    const converted = spaces.flatMap(([, kinds]) => kinds);
    const others = parts.filter(({ kind }) => !converted.includes(kind));
    for (const part of others) log.add('PART_SKIPPED', part, 'An analytic model has no such part');
    for (const part of [...this.all, ...others]) {
      const key = `${part.kind} ${part.name}`;
      this.exact.set(key, part);
      if (!this.anyCase.has(fold(key))) this.anyCase.set(fold(key), part);
    }
  }

  of(...kinds: PartKind[]): NamedPart[] {
    return this.all.filter(({ kind }) => kinds.includes(kind));
  }

  /** In any letter case. Of parts that differ only in that: the one spelt alike, else the first. */
  find(kind: string, name: string): (BamPart & { newName?: string }) | undefined {
    const key = `${kind} ${name.trim()}`;
    return this.exact.get(key) ?? this.anyCase.get(fold(key));
  }
}

/** Makes texts equal that differ only in letter case, in their white space or in how accents are encoded. */
export function fold(text: string): string {
  return text.normalize('NFC').toUpperCase().replace(/\s+/g, ' ');
}
