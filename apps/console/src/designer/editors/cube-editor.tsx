import type { ReactNode } from 'react';
import type { Balance, CubeDefinition } from '#types';
import { Checkbox, CheckList, optional, optionsOf, SelectField, Table, TextField } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { useModel } from '../../model/parts.js';
import { TOTALS } from '../../model/wording.js';
import { Section } from './section.js';
import { bindChoice, bindText, withEntry, type EditorProps } from './settings.js';

const FORMATS = optionsOf({ number: 'Number', text: 'Text', date: 'Date', member: 'Member' });
const BALANCES = optionsOf({
  '': 'Sum',
  first: 'First',
  last: 'Last',
  average: 'Average',
  min: 'Minimum',
  max: 'Maximum',
});

export function CubeEditor(editor: EditorProps<CubeDefinition>): ReactNode {
  const model = useModel();
  const { part: cube, set } = editor;
  const { format, dimensions, overrides } = cube;
  const usual = format === 'number' ? 'sum' : 'none';
  const { aggregate = usual } = cube;
  const totals = typeof aggregate === 'string' ? aggregate : 'sum';
  const balances = typeof aggregate === 'string' ? {} : aggregate;
  const setBalance = (dimension: string, balance: Balance | ''): void => {
    const next = withEntry(balances, dimension, balance || undefined);
    set({ aggregate: Object.keys(next).length > 0 ? next : usual === 'sum' ? undefined : 'sum' });
  };
  const takesValue = cube.value !== undefined || (dimensions.length === 0 && !cube.rule);
  return (
    <>
      <Section title="Cells">
        <CheckList
          label="Dimensions"
          options={namesOf(model.dimensions)}
          value={dimensions}
          onChange={(names) => set({ dimensions: names })}
        />
        <div className="field-grid">
          <SelectField
            label="Format"
            value={format}
            options={FORMATS}
            onChange={(chosen) => set({ format: chosen, memberOf: undefined })}
          />
          {(format === 'member' || cube.memberOf) && (
            <SelectField label="Members of" {...bindChoice(editor, 'memberOf', namesOf(model.dimensions))} />
          )}
          <TextField label="Number format" placeholder="As in Excel: #,##0 or 0.0%" {...bindText(editor, 'display')} />
          {takesValue && <TextField label="First value" {...bindText(editor, 'value')} />}
        </div>
        <Checkbox
          label="Virtual: calculated when read, and never stored"
          checked={cube.virtual}
          onChange={(virtual) => set({ virtual })}
        />
      </Section>
      <Section title="Totals">
        <div className="field-grid">
          <SelectField
            label="Calculate aggregates"
            value={totals}
            options={optionsOf(TOTALS)}
            onChange={(chosen) => set({ aggregate: chosen === usual ? undefined : chosen })}
          />
        </div>
        {dimensions.length > 0 && (totals !== 'none' || Object.keys(overrides).length > 0) && (
          <Table
            label="Totals by dimension"
            rows={dimensions}
            rowKey={(name) => name}
            columns={[
              { header: 'Dimension', cell: (name) => name },
              {
                header: 'Method',
                cell: (name) =>
                  totals === 'sum' ? (
                    <SelectField
                      label={`Method over ${name}`}
                      hideLabel
                      value={(balances[name] ?? '') as Balance | ''}
                      options={BALANCES}
                      onChange={(balance) => setBalance(name, balance)}
                    />
                  ) : (
                    TOTALS[totals]
                  ),
              },
              {
                header: 'Override',
                cell: (name) => (
                  <SelectField
                    label={`Override over ${name}`}
                    hideLabel
                    value={overrides[name] ?? ''}
                    options={optional(namesOf(model.functions), overrides[name])}
                    onChange={(chosen) => set({ overrides: withEntry(overrides, name, chosen || undefined) })}
                  />
                ),
              },
            ]}
          />
        )}
      </Section>
    </>
  );
}
