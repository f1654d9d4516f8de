import { ScanSearch } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { ModelDefinition } from '#types';
import type { Address } from '../graphql/index.js';
import { AnalyticGrid, type Collection } from '../grid/index.js';
import type { CellName } from '../model/cell-fields.js';
import { outlineOf } from '../model/cube-outline.js';
import { useModel } from '../model/parts.js';
import { userSignature } from '../rules/signatures.js';

interface DataGridProps {
  instance: string;
  /** A collection, or any cubes. */
  of: string | string[];
  readOnly?: boolean;
  initialSlice?: Address;
  onSliceChange?(slice: Address): void;
  onInspect(cell: CellName): void;
}

export function DataGrid({ of, onInspect, ...rest }: DataGridProps): ReactNode {
  const model = useModel();
  const cubes = typeof of === 'string' ? undefined : of.join();
  const implied = useMemo(() => (cubes ? impliedCollection(model, cubes.split(',')) : undefined), [model, cubes]);
  const filters = useMemo(
    () => model.functions.map(userSignature).filter(({ parameters }) => parameters.length === 0),
    [model],
  );
  const title = rest.readOnly ? 'Audited data' : 'Data';
  return (
    <section className="viewer-grid" aria-label={title}>
      <AnalyticGrid
        {...rest}
        title={title}
        collection={implied ?? (of as string)}
        userFunctions={filters.map(({ name }) => name)}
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
