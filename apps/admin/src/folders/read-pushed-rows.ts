import { readRecords } from '#folder';
import { fieldNeeds, OVERRIDE_FIELDS, type BoundModel, type FieldNeed, type RecordNeeds } from '#metadata';
import { CubewrightError, type Message, type RecordTable } from '#types';

export interface PushedRows {
  /** Without the records that lie in a database. A scenario-managed one has the rows of every instance. */
  tables: Map<string, RecordTable>;
  messages: Message[];
  /** The tables are all that an instance would load, and no more. */
  complete: boolean;
}

const INSTANCE_FIELD: FieldNeed = { field: 'PROBINST', as: 'text', optional: true, fixedType: 'text' };

/** Without a folder, only the rows that model.yaml itself holds are read. */
export async function readPushedRows(folder: string | null, model: BoundModel): Promise<PushedRows> {
  const { definition } = model;
  const needs = fieldNeeds(model);
  const unfiltered = definition.records.map((record) => ({ ...record, scenarioManaged: false }));
  const read = (wanted: ReadonlyMap<string, RecordNeeds>): ReturnType<typeof readRecords> => {
    const withInstances = definition.records.flatMap(
      ({ name, rows, source, scenarioManaged }): [string, RecordNeeds][] => {
        const own = source === undefined && (rows || folder !== null) && wanted.get(name);
        return own ? [[name, { ...own, fields: [...own.fields, ...(scenarioManaged ? [INSTANCE_FIELD] : [])] }]] : [];
      },
    );
    return readRecords(
      folder ?? '',
      { ...model, definition: { ...definition, records: unfiltered } },
      {},
      new Map(withInstances),
    );
  };

  const { tables, messages } = await read(needs);
  const complete = [...needs.keys()].every((record) => tables.get(record)?.has('PROBINST') === false);
  // An instance may attach a tree with an override record that the definition itself does not use.
  for (const { name } of definition.records.filter(({ name }) => !needs.has(name))) {
    try {
      const table = (await read(new Map([[name, { fields: OVERRIDE_FIELDS, fileOptional: false }]]))).tables.get(name);
      if (table) tables.set(name, table);
    } catch (error) {
      if (!(error instanceof CubewrightError)) throw error;
      messages.push({
        code: 'RECORD_UNUSED',
        severity: 'warning',
        text: `Nothing reads record ${name}, so its rows were not stored`,
        params: [name],
      });
    }
  }
  return { tables, messages, complete };
}
