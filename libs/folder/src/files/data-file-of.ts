/** Where a record's rows are, unless it names a `file`. */
export const dataFileOf = (record: string): string => `data/${record}.csv`;
