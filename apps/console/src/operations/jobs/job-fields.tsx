import { useState, type ReactNode } from 'react';
import { api, stageFile, useGraphql, type ResultOf } from '../../graphql/index.js';
import { Checkbox, CheckList, ErrorNotice, FileField, optional, SelectField, TextField } from '../../kit/index.js';
import { namesOf, TYPES, useDefinition } from '../../model/definition.js';

export const STEPS = api(`fragment JobSteps on BatchSteps {
  instances recalculate retries rows { file collection createMembers } export { collection format aggregates }
}`);

export type Steps = ResultOf<typeof STEPS>;

const NEW_JOB: Steps = { instances: [], recalculate: true, retries: 2, rows: null, export: null };

export function describeSteps({ rows, recalculate, export: exported }: Steps): string {
  const steps = [
    rows && `Enter rows in ${rows.collection}`,
    recalculate !== false && 'Recalculate',
    exported && `Export ${exported.collection}`,
  ];
  return steps.filter(Boolean).join(' → ') || 'Load only';
}

interface JobFields {
  fields: ReactNode;
  complete: boolean;
  /** Sends the chosen file, if there is one. */
  prepare(): Promise<Steps>;
}

/** The part of a form that says what a batch job does. */
export function useJobFields(initial: Steps = NEW_JOB): JobFields {
  const [job, setJob] = useState(initial);
  const [file, setFile] = useState<File | null>(null);
  const listed = useGraphql(TYPES, {});
  const instances = listed.data?.instances ?? [];
  const definition = useDefinition(instances.find(({ id }) => id === job.instances[0])?.type);
  const collections = namesOf(definition.data?.model.collections);
  const set = (change: Partial<Steps>): void => setJob({ ...job, ...change });
  const { rows, export: exported } = job;
  const collectionField = (label: string, value: string, onChange: (name: string) => void): ReactNode => (
    <SelectField {...{ label, value, onChange }} required options={optional(collections, value, 'Choose…')} />
  );

  const fields = (
    <>
      <CheckList
        label="Instances"
        options={instances.map(({ id }) => id)}
        value={job.instances}
        onChange={(ids) => set({ instances: ids })}
      />
      <Checkbox
        label="Enter rows from a file"
        checked={rows !== null}
        onChange={(on) => (
          setFile(null),
          set({ rows: on ? { file: '', collection: '', createMembers: false } : null })
        )}
      />
      {rows && (
        <div className="stack job-step">
          <FileField
            label="CSV or xlsx file"
            required={!rows.file}
            hint={rows.file && 'Without one, it keeps the file that it has.'}
            onChange={setFile}
          />
          <div className="filters">
            {collectionField('Into collection', rows.collection, (collection) =>
              set({ rows: { ...rows, collection } }),
            )}
            <Checkbox
              label="Make members of new names"
              checked={Boolean(rows.createMembers)}
              onChange={(createMembers) => set({ rows: { ...rows, createMembers } })}
            />
          </div>
        </div>
      )}
      <Checkbox
        label="Recalculate and save"
        checked={job.recalculate !== false}
        onChange={(recalculate) => set({ recalculate })}
      />
      <Checkbox
        label="Export a collection"
        checked={exported !== null}
        onChange={(on) => set({ export: on ? { collection: '', format: 'XLSX', aggregates: false } : null })}
      />
      {exported && (
        <div className="filters job-step">
          {collectionField('Collection to export', exported.collection, (collection) =>
            set({ export: { ...exported, collection } }),
          )}
          <SelectField
            label="Format"
            value={exported.format}
            options={[{ value: 'XLSX', label: 'Excel workbook' }, 'CSV']}
            onChange={(format) => set({ export: { ...exported, format } })}
          />
          <Checkbox
            label="With totals"
            checked={Boolean(exported.aggregates)}
            onChange={(aggregates) => set({ export: { ...exported, aggregates } })}
          />
        </div>
      )}
      <div className="filters">
        <TextField
          label="Retries"
          type="number"
          min={0}
          max={10}
          placeholder="2"
          value={String(job.retries ?? '')}
          onChange={(typed) => set({ retries: typed === '' ? null : Number(typed) })}
        />
      </div>
      <ErrorNotice error={listed.error ?? definition.error} />
    </>
  );
  return {
    fields,
    complete: job.instances.length > 0,
    prepare: async () => (rows && file ? { ...job, rows: { ...rows, file: await stageFile(file.name, file) } } : job),
  };
}
