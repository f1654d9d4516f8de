import { ScanSearch, Waypoints } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import type { BoundModel } from '#metadata';
import type { Address, CellRef } from '../graphql/index.js';
import { Button, Empty, Loading, useDialog } from '../kit/index.js';
import { useModel, type AnyPart } from '../model/parts.js';
import { PartHeading } from '../model/workbench.js';
import { CellPropertiesDialog } from './cell-properties-dialog.js';
import { DataGrid } from './data-grid.js';
import { MemberList } from './member-list.js';
import { PartPanel } from './panels/part-panel.js';

const Audit = lazy(() => import('./audit/audit.js'));

interface PartPageProps {
  instance: string;
  found: AnyPart | undefined;
  bound: BoundModel | undefined;
  /** Shows the audit in place of the properties. */
  audits: boolean;
}

export function PartPage({ instance, found, bound, audits }: PartPageProps): ReactNode {
  const model = useModel();
  const [dialog, show] = useDialog();
  const [slice, setSlice] = useState<Address>({});
  const cubes = found?.kind === 'cube' ? [found.part.name] : found?.kind === 'collection' ? found.part.cubes : [];
  const inspect = (cell: CellRef | undefined, among = cubes): void =>
    show((close) => (
      <CellPropertiesDialog
        instance={instance}
        cubes={model.cubes.filter(({ name }) => among.includes(name))}
        cell={cell}
        onClose={close}
      />
    ));

  return (
    <>
      <PartHeading found={found}>
        {cubes.length > 0 && (
          <Button icon={ScanSearch} onClick={() => inspect(undefined)}>
            Cell properties
          </Button>
        )}
      </PartHeading>
      {!audits && <PartPanel {...{ instance, found, bound }} />}
      {!audits && found?.kind === 'dimension' && <MemberList instance={instance} dimension={found.part.name} />}
      {audits && (cubes.length === 0 || !bound) && (
        <Empty title="Nothing to audit here" icon={Waypoints}>
          Choose a cube or a collection, to see its causes and effects.
        </Empty>
      )}
      {audits && cubes.length > 0 && bound && (
        <Suspense fallback={<Loading />}>
          <Audit {...{ instance, bound, cubes, slice }} onInspect={(cell) => inspect(cell, [cell.cube])} />
        </Suspense>
      )}
      {cubes.length > 0 && (
        <DataGrid
          instance={instance}
          of={found?.kind === 'collection' ? found.part.name : cubes}
          onSliceChange={setSlice}
          onInspect={inspect}
        />
      )}
      {dialog}
    </>
  );
}
