import { fieldKey } from '#types';
import type { BoundCollection, RecordMapping } from '../binding/bound-model.js';
import type { Draft } from './draft.js';

/** The records of collections: they exist, come in order, load a cube only once, and are written in rows of one shape. */
export function checkRecordUse(draft: Draft): void {
  const loaded = new Map<number, RecordMapping>();
  for (const collection of draft.collections) {
    checkAggregateRecord(draft, collection);
    const { name, definition, main } = collection;
    const path = ['collections', name];
    if (!main || !draft.problems.exists([...path, 'record'], 'record', main.record, draft.catalog.records)) continue;
    if (definition.intermediate) {
      draft.problems.error([...path, 'intermediate'], `The intermediate collection ${name} cannot have a record`);
    }
    const mode = draft.catalog.records.get(main.record)?.mode;
    if (mode === 'writable' || mode === 'readWrite') checkEqualDimensions(draft, collection);
    if (mode !== 'writable') checkLoadedOnce(draft, collection, main, loaded);
  }
}

function checkAggregateRecord(
  { definition, catalog, problems }: Draft,
  { name, main, aggregates }: BoundCollection,
): void {
  const path = ['collections', name, 'aggregateRecord'];
  if (!aggregates || !problems.exists(path, 'record', aggregates.record, catalog.records)) return;
  const order = ({ record }: RecordMapping): number => definition.records.findIndex((other) => other.name === record);
  if (!main) {
    problems.error(path, `${name} has an aggregate record, but no main record`, { suggestion: 'add record: NAME' });
  } else if (order(aggregates) <= order(main)) {
    problems.warn(
      path,
      `The aggregate record ${aggregates.record} should be listed after the main record ${main.record}`,
    );
  }
}

function checkEqualDimensions({ cubes, problems }: Draft, { name, definition, cubes: held }: BoundCollection): void {
  const [first, ...others] = held.map((index) => cubes[index]);
  for (const cube of others.filter(({ dimensions }) => dimensions.join() !== first.dimensions.join())) {
    const message = `${name} is written to a record, so ${cube.name} must have the same dimensions as ${first.name}`;
    problems.error(['collections', name, 'cubes', definition.cubes.indexOf(cube.name)], message);
  }
}

function checkLoadedOnce(
  { cubes, problems }: Draft,
  { name, definition }: BoundCollection,
  main: RecordMapping,
  loaded: Map<number, RecordMapping>,
): void {
  for (const [index, field] of main.cubes) {
    const earlier = loaded.get(index) ?? main;
    loaded.set(index, earlier);
    const sameRecord = earlier.record === main.record;
    if (sameRecord && fieldKey(earlier.cubes.get(index) ?? '') === fieldKey(field)) continue;
    const cube = cubes[index].name;
    const origins = sameRecord ? `two fields of ${main.record}` : `two records, ${earlier.record} and ${main.record}`;
    problems.error(
      ['collections', name, 'cubes', definition.cubes.indexOf(cube)],
      `${cube} is loaded from ${origins}`,
      {
        suggestion: `leave it unmapped in one collection, with fields: { ${cube}: null }`,
      },
    );
  }
}
