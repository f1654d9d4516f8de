import type { CollectionDefinition, DimensionDefinition, RecordDefinition, Sort } from '#types';

export const RECORD_MODES: Record<RecordDefinition['mode'], string> = {
  readOnce: 'Read at load',
  readable: 'Read again when it changes',
  writable: 'Written only',
  readWrite: 'Read and written',
};

export const MEMBER_ORDERS: Record<DimensionDefinition['order'], string> = {
  tree: 'As in the tree',
  data: 'As in the data',
  name: 'By name',
};

export const DUPLICATES: Record<CollectionDefinition['duplicates'], string> = {
  error: 'Refuse different values',
  sum: 'Add them up',
  last: 'Keep the last',
};

export const TOTALS = { sum: 'Sum of the details', none: 'No totals', rule: 'The rule, run on totals' };

export function describeSort(sort: Sort | undefined): string {
  const directed = (what: string, descending: boolean): string => (descending ? `${what}, descending` : what);
  if (!sort) return '';
  return sort.by === 'name'
    ? directed('By name', sort.descending)
    : `By ${sort.keys.map(({ cube, descending }) => directed(cube, descending)).join('; then ')}`;
}
