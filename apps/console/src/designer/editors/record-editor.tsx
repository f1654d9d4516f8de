import type { ReactNode } from 'react';
import type { CsvSettings, RecordDefinition } from '#types';
import { Checkbox, optionsOf, SelectField, TextArea, TextField } from '../../kit/index.js';
import { RECORD_MODES } from '../../model/wording.js';
import { RecordFields } from './record-fields.js';
import { RowsEditor } from './rows-editor.js';
import { Section } from './section.js';
import { bindText, type EditorProps } from './settings.js';
import { SourceFields } from './source-fields.js';

const ORIGINS = {
  file: 'A file of the model folder',
  rows: 'Typed here',
  table: 'A table or a view',
  query: 'A SQL query',
};
const NO_ORIGIN = {
  file: undefined,
  sheet: undefined,
  rows: undefined,
  source: undefined,
  table: undefined,
  query: undefined,
};
const DECIMALS = optionsOf({ '': 'Detect', '.': 'Point', ',': 'Comma' });
const DATE_ORDERS = optionsOf({
  '': 'Detect',
  dmy: 'Day, month, year',
  mdy: 'Month, day, year',
  ymd: 'Year, month, day',
});

export function RecordEditor(editor: EditorProps<RecordDefinition>): ReactNode {
  const { part: record, set } = editor;
  const { name, rows, source, csv } = record;
  const origin = rows ? 'rows' : source === undefined ? 'file' : record.query === undefined ? 'table' : 'query';
  const setOrigin = (chosen: keyof typeof ORIGINS): void => {
    const first = {
      file: {},
      rows: { rows: [['']] },
      table: { source: source ?? '', table: '' },
      query: { source: source ?? '', query: '' },
    };
    set({ ...NO_ORIGIN, csv: undefined, ...first[chosen] });
  };
  const ofCsv: EditorProps<CsvSettings> = { part: csv, set: (settings) => set({ csv: { ...csv, ...settings } }) };
  return (
    <>
      <Section title="Use">
        <div className="field-grid">
          <SelectField
            label="Mode"
            value={record.mode}
            options={optionsOf(RECORD_MODES)}
            onChange={(mode) => set({ mode })}
          />
        </div>
        <Checkbox
          label="Scenario-managed: each instance has its own rows"
          checked={record.scenarioManaged}
          onChange={(scenarioManaged) => set({ scenarioManaged })}
        />
      </Section>
      <Section
        title="Rows"
        hint={
          origin === 'file'
            ? 'The rows of a file reach the server with cubewright push, and only then do these settings, derived fields and an unpivot act.'
            : undefined
        }
      >
        <div className="field-grid">
          <SelectField label="They come from" value={origin} options={optionsOf(ORIGINS)} onChange={setOrigin} />
          {source !== undefined && <SourceFields {...editor} />}
          {origin === 'file' && (
            <>
              <TextField label="File" placeholder={`data/${name}.csv`} {...bindText(editor, 'file')} />
              <TextField label="Sheet" placeholder="The first" {...bindText(editor, 'sheet')} />
              <TextField label="Delimiter" placeholder="Detect" {...bindText(ofCsv, 'delimiter')} />
              <TextField label="Encoding" placeholder="Detect" {...bindText(ofCsv, 'encoding')} />
              <SelectField
                label="Decimal mark"
                value={csv.decimal ?? ''}
                options={DECIMALS}
                onChange={(decimal) => ofCsv.set({ decimal: decimal || undefined })}
              />
              <SelectField
                label="Order in dates"
                value={csv.dateOrder ?? ''}
                options={DATE_ORDERS}
                onChange={(order) => ofCsv.set({ dateOrder: order || undefined })}
              />
            </>
          )}
        </div>
        {origin === 'query' && (
          <TextArea
            label="Query"
            hint="One SELECT, in which %ProbInst stands for the instance's ID. Validate tries it."
            className="input code-input"
            rows={5}
            spellCheck={false}
            value={record.query!}
            onChange={(query) => set({ query })}
          />
        )}
        {rows && <RowsEditor rows={rows} onChange={(changed) => set({ rows: changed })} />}
      </Section>
      <RecordFields {...editor} />
    </>
  );
}
