/**
 * Lists combinations of members in order, by walking several sorted lists of candidates together, one dimension after
 * another. A combination comes out if, in each group of lists, some list has it.
 */
import type { Candidates } from './row-candidates.js';

export interface Listed {
  readonly index: number;
  readonly aggregate: boolean;
}

/** The members shown along one dimension. A member's place among them is its rank. */
export interface Level<Item extends Listed = Listed> {
  dimension: number;
  members: readonly Item[];
}

/** By level: the ranks of the candidates, sorted; or for an open level, all the ranks that it allows. */
interface SortedList {
  columns: (Int32Array | null)[];
  open: Int32Array[];
}

interface Range {
  list: SortedList;
  from: number;
  to: number;
}

export function* combinations<Item extends Listed>(
  levels: readonly Level<Item>[],
  groups: readonly (readonly Candidates[])[],
): Generator<readonly Item[]> {
  const ranks = levels.map(rankTables);
  const start = groups.map((lists) => lists.map((list) => sortedRange(list, levels, ranks)).filter(({ to }) => to > 0));
  if (start.some(({ length }) => length === 0) || levels.some(({ members }) => members.length === 0)) return;
  const chosen: Item[] = [];
  if (levels.length === 0) return yield chosen;
  const stack = [{ ranges: start, rank: 0 }];
  while (stack.length > 0) {
    const depth = stack.length - 1;
    const { ranges } = stack[depth];
    const rank = nextCommonRank(ranges, depth, stack[depth].rank);
    if (rank >= levels[depth].members.length) {
      stack.pop();
      continue;
    }
    stack[depth].rank = rank + 1;
    chosen[depth] = levels[depth].members[rank];
    if (depth === levels.length - 1) yield chosen;
    else stack.push({ ranges: ranges.map((group) => group.flatMap((range) => narrowed(range, depth, rank))), rank: 0 });
  }
}

interface RankTables {
  /** By member index; -1 for one that is not shown. */
  ofIndex: Int32Array;
  all: Int32Array;
  details: Int32Array;
  aggregates: Int32Array;
}

function rankTables({ members }: Level): RankTables {
  const ofIndex = new Int32Array(members.reduce((extent, { index }) => Math.max(extent, index + 1), 0)).fill(-1);
  members.forEach(({ index }, rank) => (ofIndex[index] = rank));
  const all = new Int32Array(members.length).map((_, rank) => rank);
  return {
    ofIndex,
    all,
    details: all.filter((rank) => !members[rank].aggregate),
    aggregates: all.filter((rank) => members[rank].aggregate),
  };
}

/** Drops the candidates with a hidden member, and sorts the rest by counting, the last level first. */
function sortedRange(
  { columns, count, parts }: Candidates,
  levels: readonly Level[],
  ranks: readonly RankTables[],
): Range {
  const ranked = levels.map(
    ({ dimension }, level) => columns.get(dimension)?.map((index) => ranks[level].ofIndex[index] ?? -1) ?? null,
  );
  let order = new Int32Array(count).map((_, i) => i);
  for (let level = levels.length - 1; level >= 0; level--) {
    const column = ranked[level];
    if (!column) continue;
    const starts = new Int32Array(levels[level].members.length + 1);
    for (const i of order) if (column[i] >= 0) starts[column[i] + 1]++;
    for (let rank = 1; rank < starts.length; rank++) starts[rank] += starts[rank - 1];
    const sorted = new Int32Array(starts[starts.length - 1]);
    for (const i of order) if (column[i] >= 0) sorted[starts[column[i]]++] = i;
    order = sorted;
  }
  const open = levels.map(({ dimension }, level) => ranks[level][parts.get(dimension) ?? 'all']);
  return {
    list: { columns: ranked.map((column) => column && order.map((i) => column[i])), open },
    from: 0,
    to: order.length,
  };
}

/** The first place in `sorted[from..to)` that holds at least `rank`. */
function seek(sorted: Int32Array, from: number, to: number, rank: number): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] < rank) from = middle + 1;
    else to = middle;
  }
  return from;
}

function nextRank({ list, from, to }: Range, level: number, rank: number): number {
  const column = list.columns[level];
  const sorted = column ?? list.open[level];
  const end = column ? to : sorted.length;
  const at = seek(sorted, column ? from : 0, end, rank);
  return at < end ? sorted[at] : Infinity;
}

/** The lowest rank from `rank` on that every group has. */
function nextCommonRank(groups: readonly (readonly Range[])[], level: number, rank: number): number {
  for (let g = 0, agreed = 0; agreed < groups.length && rank < Infinity; g = (g + 1) % groups.length) {
    let lowest = Infinity;
    for (const range of groups[g]) lowest = Math.min(lowest, nextRank(range, level, rank));
    agreed = lowest === rank ? agreed + 1 : 1;
    rank = lowest;
  }
  return rank;
}

function narrowed(range: Range, level: number, rank: number): Range | [] {
  if (nextRank(range, level, rank) !== rank) return [];
  const column = range.list.columns[level];
  return column
    ? {
        list: range.list,
        from: seek(column, range.from, range.to, rank),
        to: seek(column, range.from, range.to, rank + 1),
      }
    : range;
}
