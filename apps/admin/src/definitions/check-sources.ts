import { createDimensions } from '#engine';
import { fieldNeeds, recordLayouts, type BoundModel } from '#metadata';
import type { Store } from '#store';
import type { DimensionDefinition, Message, RecordLayout, RecordTable } from '#types';

/** Throws what a load would throw of the trees that need no rows but these. */
export function checkTrees(model: BoundModel, tables: ReadonlyMap<string, RecordTable>): void {
  const { records, trees } = model.definition;
  // A scenario-managed record has other rows in each instance.
  const isAtHand = (record: string | undefined): boolean =>
    record === undefined ||
    records.some(({ name, scenarioManaged }) => name === record && !scenarioManaged && tables.has(name));
  const canBeBuilt = ({ tree }: DimensionDefinition): boolean =>
    isAtHand(tree?.overrides) &&
    trees
      .filter(({ name }) => name === tree?.name)
      .every(({ versions }) => versions.every(({ shape }) => shape.form === 'nodes' || isAtHand(shape.record)));
  const dimensions = model.dimensions.filter(({ definition }) => canBeBuilt(definition));
  createDimensions({ ...model, dimensions }, tables, () => undefined);
}

/** These do not keep a version from being saved, as the table or the connection may be made afterwards. */
export async function sourceWarnings(store: Store, model: BoundModel): Promise<Message[]> {
  const faults = await store.connections.check(layoutsInUse(model), '');
  return faults.map(({ message }) => ({ code: 'SOURCE_UNUSABLE', severity: 'warning', text: message }));
}

/** Those of the records that a load opens. */
export function layoutsInUse(model: BoundModel): RecordLayout[] {
  const needs = fieldNeeds(model);
  return recordLayouts(model).filter(({ record }) => needs.has(record));
}
