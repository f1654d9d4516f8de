import type { Draft } from './draft.js';

/** A record has one origin, and a mode that suits it. */
export function checkRecords({ definition, problems }: Draft): void {
  for (const record of definition.records) {
    const { name, source, table, query, mode } = record;
    const path = ['records', name];
    const origins = (['file', 'rows', 'source'] as const).filter((key) => record[key] !== undefined);
    if (origins.length > 1) {
      problems.error([...path, origins[1]], `The record ${name} has both ${origins[0]} and ${origins[1]}`, {
        suggestion: 'keep one',
      });
    }
    if (source !== undefined && (table === undefined) === (query === undefined)) {
      problems.error([...path, 'source'], `The record ${name} needs either a table or a query`);
    }
    if (source === undefined && (table !== undefined || query !== undefined)) {
      problems.error([...path, table === undefined ? 'query' : 'table'], `The record ${name} needs a source`);
    }
    for (const key of ['source', 'table', 'query'] as const) {
      if (record[key]?.trim() === '') problems.error([...path, key], `The ${key} of record ${name} is empty`);
    }
    if (query !== undefined && mode !== 'readOnce') {
      problems.error([...path, 'mode'], `The record ${name} is a query, so its mode must be readOnce`);
    }
  }
}
