import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { CubeDefinition } from '#types';
import { api, request, useGraphql, whenLoaded, type CellRef, type Value } from '../../graphql/index.js';
import { parseEntry } from '../../grid/values/parse-entry.js';
import {
  counted,
  ErrorNotice,
  FormDialog,
  ListEditor,
  Loaded,
  Notice,
  optional,
  SelectField,
  TextField,
} from '../../kit/index.js';
import { CellFields } from '../../model/cell-fields.js';
import { formatOf } from '../../model/cube-outline.js';
import { TYPES, useDefinition, type Definition } from '../../model/definition.js';
import { useLoadedDefinition } from '../../model/loaded-definition.js';

const SUBMIT =
  api(`mutation SubmitSweep($instance: ID!, $inputs: [SweepInput!]!, $outputs: [CellRef!]!, $cases: [[Value!]!]) {
  submitSweep(instance: $instance, inputs: $inputs, outputs: $outputs, cases: $cases) { id }
}`);

type Input = CellRef & { typed: string };
type Cells = { inputs: Input[]; outputs: CellRef[] };

const COMBINATIONS = [
  { value: 'grid', label: 'Every combination' },
  { value: 'list', label: 'First with first, second with second…' },
] as const;

export function NewSweepDialog({ onClose }: { onClose(): void }): ReactNode {
  const listed = useGraphql(TYPES, {});
  const [instance, setInstance] = useState('');
  const { type = '', status } = listed.data?.instances.find(({ id }) => id === instance) ?? {};
  // The arrow keys choose every instance on their way through the list. That must load none, and clear nothing.
  const [cellsByType, setCellsByType] = useState<ReadonlyMap<string, Cells>>(new Map());
  const { inputs = [], outputs = [] } = cellsByType.get(type) ?? {};
  const setCells = (changed: Partial<Cells>): void =>
    setCellsByType(new Map(cellsByType).set(type, { inputs, outputs, ...changed }));
  const isLoaded = status !== undefined && status !== 'NOT_LOADED';
  const loaded = useLoadedDefinition(isLoaded ? instance : '');
  const newest = useDefinition(isLoaded ? undefined : type);
  const definition: UseQueryResult<Definition> = isLoaded ? loaded : newest;
  const [combination, setCombination] = useState<'grid' | 'list'>('grid');
  const cubes = definition.data?.model.cubes ?? [];
  const enterable = cubes.filter(({ rule }) => !rule?.trim() || /\bINPUT\b/i.test(rule));
  const parsed = inputs.map((input) => readValues(input, cubes));
  const counts = parsed.map(({ values }) => values.length);
  const isUneven = combination === 'list' && new Set(counts).size > 1;
  const caseCount = combination === 'list' ? counts[0] : counts.reduce((product, count) => product * count, 1);
  const isComplete =
    inputs.length > 0 && outputs.length > 0 && caseCount > 0 && !isUneven && parsed.every(({ problem }) => !problem);

  const submit = (): Promise<unknown> =>
    request(SUBMIT, {
      instance,
      outputs,
      inputs: inputs.map(({ cube, at }, index) => ({
        cube,
        at,
        values: combination === 'grid' ? parsed[index].values : null,
      })),
      cases: combination === 'list' ? parsed[0].values.map((_, row) => parsed.map(({ values }) => values[row])) : null,
    });
  return (
    <FormDialog
      wide
      title="New sweep"
      action={isComplete ? `Run ${counted(caseCount, 'case')}` : 'Run'}
      done="Started the sweep"
      disabled={!isComplete}
      onSubmit={() => whenLoaded(instance, submit)}
      onClose={onClose}
    >
      <div className="field-grid">
        <SelectField
          label="Instance"
          value={instance}
          options={optional(listed.data?.instances.map(({ id }) => id) ?? [], instance, 'Choose…')}
          onChange={setInstance}
        />
        {inputs.length > 1 && (
          <SelectField label="Cases" value={combination} options={COMBINATIONS} onChange={setCombination} />
        )}
      </div>
      <ErrorNotice error={listed.error} />
      {instance && (
        <Loaded query={definition}>
          {() =>
            enterable.length === 0 ? (
              <Notice>This model has no input cube to vary.</Notice>
            ) : (
              <>
                <ListEditor
                  label="Inputs to vary"
                  noun="input"
                  boxed
                  items={inputs}
                  blank={{ cube: enterable[0].name, at: {}, typed: '' }}
                  onChange={(changed) => setCells({ inputs: changed })}
                >
                  {(input, change, index) => (
                    <div className="stack">
                      <CellFields
                        instance={instance}
                        cubes={enterable}
                        value={input}
                        onChange={(cell) => change({ ...input, ...cell })}
                      />
                      <TextField
                        label="Values"
                        required
                        hint="With semicolons between them, such as 10; 20; 30."
                        error={parsed[index].problem}
                        value={input.typed}
                        onChange={(typed) => change({ ...input, typed })}
                      />
                    </div>
                  )}
                </ListEditor>
                {isUneven && <Notice tone="warning">Give each input the same number of values.</Notice>}
                <ListEditor
                  label="Results to report"
                  noun="result"
                  boxed
                  items={outputs}
                  blank={{ cube: cubes.at(-1)!.name, at: {} }}
                  onChange={(changed) => setCells({ outputs: changed })}
                >
                  {(output, change) => (
                    <CellFields partial instance={instance} cubes={cubes} value={output} onChange={change} />
                  )}
                </ListEditor>
              </>
            )
          }
        </Loaded>
      )}
    </FormDialog>
  );
}

function readValues({ cube, typed }: Input, cubes: CubeDefinition[]): { values: Value[]; problem?: string } {
  const { format } = formatOf(cubes.find(({ name }) => name === cube));
  const entries = typed.split(/[;\t]/).map((text) => parseEntry(text.trim(), format));
  return {
    values: entries.flatMap(({ value }) => value ?? []),
    problem: entries.find(({ problem }) => problem)?.problem,
  };
}
