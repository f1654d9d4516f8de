import { ScanSearch } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { ModelDefinition } from '#types';
import type { Address, CellRef } from '../graphql/index.js';
import { AnalyticGrid, type Collection } from '../grid/index.js';
import { outlineOf } from '../model/cube-outline.js';
import { useModel } from '../model/parts.js';

interface DataGridProps {
  instance: string;
  /** A collection, or any cubes. */
  of: string | string[];
  readOnly?: boolean;
  initialSlice?: Address;
  onSliceChange?(slice: Address): void;
  onInspect(cell: CellRef): void;
}

export function DataGrid({ of, onInspect, ...rest }: DataGridProps): ReactNode {
  const model = useModel();
  const cubes = typeof of === 'string' ? undefined : of.join();
  const implied = useMemo(() => (cubes ? impliedCollection(model, cubes.split(',')) : undefined), [model, cubes]);
  const title = rest.readOnly ? 'Audited data' : 'Data';
  return (
    <section className="viewer-grid" aria-label={title}>
      <AnalyticGrid
        {...rest}
        title={title}
        collection={implied ?? (of as string)}
        cellActions={({ cube, at }) => [
          { label: 'Cell properties', icon: ScanSearch, onSelect: () => onInspect({ cube, at }) },
        ]}
      />
      {!rest.readOnly && !implied?.cubes.every(({ calculated }) => calculated) && (
        <p className="muted">Saving here recalculates the instance and writes to its writable records, as in a plan.</p>
      )}
    </section>
  );
}

/** The server takes `CUBES(A,B)` from an administrator as a collection of those cubes. */
function impliedCollection(model: ModelDefinition, names: string[]): Collection {
  const cubes = model.cubes.filter(({ name }) => names.includes(name)).map((cube) => outlineOf(model, cube));
  return {
    name: `CUBES(${cubes.map(({ name }) => name).join()})`,
    description: null,
    cubes,
    dimensions: model.dimensions
      .filter(({ name }) => cubes.some(({ dimensions }) => dimensions.includes(name)))
      .map(({ name, description = null }) => ({ name, description })),
  };
}
