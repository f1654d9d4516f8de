import { useState, type ReactNode } from 'react';
import type { CubeDefinition } from '#types';
import { api, useGraphql, type CellRef } from '../graphql/index.js';
import { Button, Dialog, ErrorNotice, Loading, Properties } from '../kit/index.js';
import { CellFields } from '../model/cell-fields.js';
import { PartLink } from '../model/part-link.js';
import { RuleText } from '../rules/rule-text.js';

const CELL = api(`query InspectCell($instance: ID!, $cube: String!, $at: Address) {
  cellProperties(instance: $instance, cube: $cube, at: $at) { aggregate editable dimension function reason }
  explain(instance: $instance, cube: $cube, at: $at, depth: 0) { value error source rule }
}`);

const REASONS = {
  NONE: 'None',
  DIMENSION: 'Dimension level override',
  MEMBER: 'Member level override',
  CUBE: 'Cube dimension level override',
};
const ORIGINS = {
  LOADED: 'Input, from a record',
  ENTERED: 'Input, typed in',
  EMPTY: 'Nothing gives it a value',
  CALCULATED: 'Rule',
  SUMMED: 'Default sum',
  OVERRIDDEN: 'Override',
  FIRST: 'Its first child',
  LAST: 'Its last child',
  AVERAGE: 'The average of its children',
  MIN: 'The least of its children',
  MAX: 'The greatest of its children',
};

interface CellPropertiesProps {
  instance: string;
  cubes: CubeDefinition[];
  /** The grid cell that it was opened from. */
  cell: CellRef | undefined;
  onClose(): void;
}

export function CellPropertiesDialog({ instance, cubes, cell, onClose }: CellPropertiesProps): ReactNode {
  const [typed, setTyped] = useState(cell ?? { cube: cubes[0].name, at: {} });
  const [asked, setAsked] = useState(cell);
  const { data, error } = useGraphql(CELL, { instance, ...typed }, { enabled: asked === typed, loads: instance });
  const [properties, origin] = [data?.cellProperties, data?.explain[0]];
  return (
    <Dialog
      wide
      title="Cell properties"
      description="How one cell gets its value."
      onClose={onClose}
      onSubmit={() => setAsked(typed)}
      footer={
        <>
          <Button onClick={onClose}>Done</Button>
          <Button type="submit" variant="primary">
            Show
          </Button>
        </>
      }
    >
      <CellFields instance={instance} cubes={cubes} value={typed} onChange={setTyped} />
      <ErrorNotice error={error} />
      {asked === typed && !data && !error && <Loading />}
      {asked === typed && properties && origin && (
        <div className="card stack" role="status">
          <Properties
            items={[
              ['Value', origin.error ?? (origin.value === null ? 'Blank' : String(origin.value))],
              ['Origin', ORIGINS[origin.source]],
              ['Cell type', properties.aggregate ? 'Aggregate' : 'Detail'],
              ['User function', <PartLink kind="function" name={properties.function ?? undefined} />],
              ['Aggregation dimension', <PartLink kind="dimension" name={properties.dimension ?? undefined} />],
              ['Reason', REASONS[properties.reason]],
              ['Takes entries', properties.editable],
            ]}
          />
          {origin.rule && <RuleText rule={origin.rule} />}
        </div>
      )}
    </Dialog>
  );
}
