import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CubeDefinition } from '#types';
import { api, saveFile, useGraphql, type Address, type ResultOf } from '../../graphql/index.js';
import { csvFile } from '../../grid/values/delimited.js';
import { showValue, spellValue } from '../../grid/values/show-value.js';
import { Button, counted, Dialog, Empty, Loaded, Table } from '../../kit/index.js';
import { formatOf } from '../../model/cube-outline.js';
import { TYPES, useDefinition } from '../../model/definition.js';

const RESULTS = api(`query SweepResults($id: ID!) {
  sweep(id: $id) { inputs { cube at } outputs { cube at } rows { inputs outputs { value error } } }
}`);

type Sweep = NonNullable<ResultOf<typeof RESULTS>['sweep']>;

const MOST_SHOWN = 500;

export function captionOf({ cube, at }: { cube: string; at: Address | null }): string {
  return [cube, ...Object.values(at ?? {})].join(' · ');
}

export function SweepResults({
  id,
  instance,
  onClose,
}: {
  id: string;
  instance: string | null;
  onClose(): void;
}): ReactNode {
  const query = useGraphql(RESULTS, { id });
  const type = useGraphql(TYPES, {}).data?.instances.find((other) => other.id === instance)?.type;
  const cubes = useDefinition(type).data?.model.cubes ?? [];
  const cubeNamed = (cube: string): CubeDefinition | undefined => cubes.find(({ name }) => name === cube);
  const count = query.data?.sweep?.rows?.length;
  return (
    <Dialog
      wide
      title="Sweep results"
      description={
        count &&
        `${counted(count, 'case')} on ${instance}.${count > MOST_SHOWN ? ` The first ${MOST_SHOWN} are shown, and the file has all.` : ''}`
      }
      onClose={onClose}
      footer={
        <Button icon={Download} disabled={!count} onClick={() => download(query.data!.sweep!)}>
          Download CSV
        </Button>
      }
    >
      <Loaded query={query}>
        {({ sweep }) =>
          sweep?.rows ? (
            <Table
              label="Cases"
              rows={sweep.rows.slice(0, MOST_SHOWN)}
              rowKey={(_, index) => index}
              columns={[
                ...sweep.inputs.map((input, index) => ({
                  header: captionOf(input),
                  numeric: true,
                  cell: (row: NonNullable<Sweep['rows']>[number]) => (
                    <strong>{spellValue(row.inputs[index], formatOf(cubeNamed(input.cube)))}</strong>
                  ),
                })),
                ...sweep.outputs.map((output, index) => ({
                  header: captionOf(output),
                  numeric: true,
                  cell: (row: NonNullable<Sweep['rows']>[number]) =>
                    row.outputs[index].error ?? showValue(row.outputs[index].value, formatOf(cubeNamed(output.cube))),
                })),
              ]}
            />
          ) : (
            <Empty title="This sweep is no longer kept" />
          )
        }
      </Loaded>
    </Dialog>
  );
}

function download({ inputs, outputs, rows }: Sweep): void {
  const table = [
    [...inputs, ...outputs].map(captionOf),
    ...rows!.map((row) => [...row.inputs, ...row.outputs.map(({ value, error }) => error ?? value ?? '')]),
  ];
  saveFile('sweep.csv', csvFile(table));
}
