import type { Log, Subject } from '../log.js';

const STEM_LENGTH = 27;
const NAME_LENGTH = 30;

/** Letters with a stroke, which Unicode does not split into a base letter and an accent. */
const STROKED: Readonly<Record<string, string>> = { Ø: 'O', Ł: 'L', Đ: 'D', Ħ: 'H', Ŧ: 'T' };

/** A BAM name in the letters of a part's name, not yet cut to length. */
export function spell(bamName: string, prefix = ''): string {
  const letters = bamName
    .trim()
    .normalize('NFD')
    .toUpperCase()
    .replace(/[ØŁĐĦŦ]/g, (letter) => STROKED[letter])
    .replace(/[\s-]/g, '_')
    .replace(/\W/g, '');
  const name = prefix + (letters || 'PART');
  return /^[A-Z]/.test(name) ? name : `P_${name}`;
}

/** Gives out names that differ from one another. */
export class Namespace {
  private readonly taken: Set<string>;
  /** Every number below it is taken, which keeps many parts of one name from costing a search each. */
  private readonly nextNumbers = new Map<string, number>();

  constructor(
    private readonly log: Log,
    reserved: Iterable<string> = [],
  ) {
    this.taken = new Set(reserved);
  }

  claim(spelt: string, subject: Subject | null): string {
    const stem = spelt.slice(0, STEM_LENGTH);
    let newName = stem;
    let number = this.nextNumbers.get(stem) ?? 1;
    for (; this.taken.has(newName); number++) newName = stem.slice(0, NAME_LENGTH - `${number}`.length) + number;
    this.nextNumbers.set(stem, number);
    this.taken.add(newName);

    const named = subject && { ...subject, newName };
    if (stem !== spelt) this.log.add('NAME_TRUNCATED', named, `The name was cut to ${stem}`);
    if (newName !== stem) this.log.add('NAME_NUMBERED', named, `${stem} is taken, so the name is ${newName}`);
    return newName;
  }
}
