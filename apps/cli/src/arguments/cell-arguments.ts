import { InvalidArgumentError } from 'commander';
import type { Address } from '#types';

/** What one `--set` asks for. The value is converted once the cube's format is known. */
export interface Entry {
  /** The whole argument, for messages. */
  written: string;
  cube: string;
  at: Address;
  value: string;
}

const CUBE = /^\s*(\w+)\s*/;
/** A member's name may hold `]` and `=`: it ends at the first `]` that another `[DIM:` or the `=` follows. */
const MEMBER = /^\[\s*(\w+)\s*:(.*?)\]\s*(?=\[\s*\w+\s*:|=)/s;

/** Reads `CUBE[DIM:member]…=value`. */
export function addEntry(written: string, earlier: readonly Entry[] = []): Entry[] {
  const cube = CUBE.exec(written);
  let rest = written.slice(cube?.[0].length);
  let at: Address = {};
  for (let part = MEMBER.exec(rest); part; part = MEMBER.exec(rest)) {
    at = withMember(at, part[1], part[2]);
    rest = rest.slice(part[0].length);
  }
  if (!cube || !rest.startsWith('=')) {
    throw new InvalidArgumentError("Write it as 'CUBE[DIM:member]=value', with a [DIM:member] for each dimension.");
  }
  return [...earlier, { written, cube: cube[1].toUpperCase(), at, value: rest.slice(1).trim() }];
}

export type CellArgument = Pick<Entry, 'cube' | 'at'>;

/** Reads one `CUBE[DIM:member]…=value`. */
export function parseEntry(written: string): Entry {
  return addEntry(written)[0];
}

/** Reads `CUBE[DIM:member]…`. */
export function parseCell(written: string): CellArgument {
  return withoutValue(written, "Write it as 'CUBE[DIM:member]', with any number of [DIM:member].");
}

/** Reads `[DIM:member]…`, or one `DIM:member`. */
export function addAddress(written: string, earlier: readonly Address[] = []): Address[] {
  if (!written.trimStart().startsWith('[')) return [...earlier, addAddressPart(written)];
  return [...earlier, withoutValue(`CUBE${written}`, "Write it as '[DIM:member][DIM:member]'.").at];
}

function withoutValue(written: string, cure: string): CellArgument {
  if (!/^\s*\w+\s*(\[\s*\w+\s*:.*\]\s*)?$/s.test(written)) throw new InvalidArgumentError(cure);
  const { cube, at, value } = parseEntry(`${written}=`);
  if (value !== '') throw new InvalidArgumentError(cure);
  return { cube, at };
}

/** Reads `DIM:member`. */
export function addAddressPart(written: string, earlier: Address = {}): Address {
  const part = /^\s*(\w+)\s*:(.*)$/s.exec(written);
  if (!part) throw new InvalidArgumentError('Write it as DIM:member.');
  return withMember(earlier, part[1], part[2]);
}

function withMember(at: Address, written: string, member: string): Address {
  const dimension = written.toUpperCase();
  if (Object.hasOwn(at, dimension)) throw new InvalidArgumentError(`${dimension} is given twice.`);
  return { ...at, [dimension]: member.trim() };
}
