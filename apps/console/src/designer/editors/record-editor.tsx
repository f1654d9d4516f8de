import type { ReactNode } from 'react';
import type { CsvSettings, RecordDefinition } from '#types';
import { Checkbox, ListEditor, SelectField, TextArea, TextField } from '../../kit/index.js';
import { optionsOf, RECORD_MODES } from '../../model/wording.js';
import { RowsEditor } from './rows-editor.js';
import { bindText, Section, type EditorProps } from './settings.js';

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
const TYPES = optionsOf({ text: 'Text', number: 'Number', date: 'Date' });
const DECIMALS = optionsOf({ '': 'Detect', '.': 'Point', ',': 'Comma' });
const DATE_ORDERS = optionsOf({
  '': 'Detect',
  dmy: 'Day, month, year',
  mdy: 'Month, day, year',
  ymd: 'Year, month, day',
});

export function RecordEditor(editor: EditorProps<RecordDefinition>): ReactNode {
  const { part: record, set } = editor;
  const { name, rows, source, csv, unpivot } = record;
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
        hint={origin === 'file' ? 'The rows of a file reach the server with cubewright push.' : undefined}
      >
        <div className="field-grid">
          <SelectField label="They come from" value={origin} options={optionsOf(ORIGINS)} onChange={setOrigin} />
          {source !== undefined && (
            <TextField label="Connection" value={source} onChange={(text) => set({ source: text })} />
          )}
          {origin === 'table' && (
            <TextField label="Table or view" value={record.table ?? ''} onChange={(table) => set({ table })} />
          )}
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
            className="input code-input"
            rows={5}
            spellCheck={false}
            value={record.query!}
            onChange={(query) => set({ query })}
          />
        )}
        {rows && <RowsEditor rows={rows} onChange={(changed) => set({ rows: changed })} />}
      </Section>
      <Section title="Fields" hint="A field that feeds a dimension is text unless it has a type here.">
        <ListEditor
          label="Types"
          noun="type"
          items={record.types}
          blank={{ field: '', type: 'text' }}
          onChange={(types) => set({ types })}
        >
          {(item, change) => (
            <div className="field-pair">
              <TextField
                label="Field"
                hideLabel
                placeholder="Field"
                value={item.field}
                onChange={(field) => change({ ...item, field })}
              />
              <SelectField
                label="Type"
                hideLabel
                value={item.type}
                options={TYPES}
                onChange={(type) => change({ ...item, type })}
              />
            </div>
          )}
        </ListEditor>
        <ListEditor
          label="Derived fields"
          noun="derived field"
          items={record.derive}
          blank={{ field: '', template: '' }}
          onChange={(derive) => set({ derive })}
        >
          {(item, change) => (
            <div className="field-pair">
              <TextField
                label="Field"
                hideLabel
                placeholder="Field"
                value={item.field}
                onChange={(field) => change({ ...item, field })}
              />
              <TextField
                label="Template"
                hideLabel
                placeholder="{company}-{account}"
                value={item.template}
                onChange={(template) => change({ ...item, template })}
              />
            </div>
          )}
        </ListEditor>
        <Checkbox
          label="Unpivot: periods run across the columns"
          checked={unpivot !== undefined}
          onChange={(on) => set({ unpivot: on ? { from: '', into: '', value: '' } : undefined })}
        />
        {unpivot && (
          <div className="field-grid">
            <TextField
              label="From column"
              value={unpivot.from}
              onChange={(from) => set({ unpivot: { ...unpivot, from } })}
            />
            <TextField
              label="To column"
              placeholder="The last"
              value={unpivot.to ?? ''}
              onChange={(to) => set({ unpivot: { ...unpivot, to: to || undefined } })}
            />
            <TextField
              label="Field for the heading"
              value={unpivot.into}
              onChange={(into) => set({ unpivot: { ...unpivot, into } })}
            />
            <TextField
              label="Field for the value"
              value={unpivot.value}
              onChange={(value) => set({ unpivot: { ...unpivot, value } })}
            />
          </div>
        )}
      </Section>
    </>
  );
}
