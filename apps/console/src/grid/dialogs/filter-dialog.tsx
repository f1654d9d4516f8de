import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MOST_SORT_KEYS } from '#types';
import { Button, FormDialog, SelectField } from '../../kit/index.js';
import { MemberPicker } from '../bars/member-picker.js';
import { useGrid } from '../grid-context.js';
import { captionOf } from '../values/captions.js';
import { withDimension } from '../view/change-view.js';
import type { DimensionView } from '../view/view.js';
import { readShape } from '../window/read-block.js';
import { sourceOf } from '../window/source.js';
import { useFilterFunctions } from './use-filter-functions.js';

/** No function can have this name. */
const USUAL = 'usual';
const ORDERS = [
  { value: 'usual', label: 'The usual order' },
  { value: 'none', label: 'Not sorted' },
  { value: 'ASCENDING', label: 'By name, A to Z' },
  { value: 'DESCENDING', label: 'By name, Z to A' },
  { value: 'keys', label: 'By value' },
] as const;

const DIRECTIONS = [
  { value: 'descending', label: 'Largest first' },
  { value: 'ascending', label: 'Smallest first' },
] as const;

export function FilterDialog({ dimension, onClose }: { dimension: string; onClose(): void }): ReactNode {
  const { instance, view, setView, collection } = useGrid();
  const { filter, sort, exclude = [] } = view.dimensions[dimension] ?? {};
  const cubes = collection.cubes
    .filter(({ dimensions }) => dimensions.includes(dimension))
    .map(({ name }) => ({ value: name, label: captionOf(name) }));
  const [kept, setKept] = useState(filter ?? USUAL);
  const functions = new Set([...useFilterFunctions(instance.id), ...(filter ? [filter] : [])]);
  const filters = [
    { value: USUAL, label: 'The usual members' },
    { value: '', label: 'All that I may see' },
    ...[...functions].map((value) => ({ value, label: `Those that ${value} keeps` })),
  ];
  const [hidden, setHidden] = useState(exclude);
  const [order, setOrder] = useState<(typeof ORDERS)[number]['value']>(
    !sort ? 'usual' : (sort.byName ?? (sort.keys ? 'keys' : 'none')),
  );
  const [keys, setKeys] = useState(sort?.keys ?? [{ cube: cubes[0].value, descending: true }]);

  const apply = async (): Promise<void> => {
    const sorts: Record<typeof order, DimensionView['sort']> = {
      usual: undefined,
      none: {},
      ASCENDING: { byName: 'ASCENDING' },
      DESCENDING: { byName: 'DESCENDING' },
      keys: { keys },
    };
    const next = withDimension(view, dimension, {
      filter: kept === USUAL ? undefined : kept,
      exclude: hidden.length > 0 ? hidden : undefined,
      sort: sorts[order],
    });
    // A filter that the server refuses is told here, where it can be put right.
    await readShape(sourceOf(instance.id, collection, next));
    setView(next);
  };
  return (
    <FormDialog
      title={`Filter and sort ${captionOf(dimension)}`}
      description="Totals still include the members that are not shown."
      action="Apply"
      onSubmit={apply}
      onClose={onClose}
    >
      <SelectField label="Show" options={filters} value={kept} onChange={setKept} />
      <div className="row row-wrap" role="group" aria-label="Hidden members">
        {hidden.length > 0 && <span className="muted">Hidden</span>}
        {hidden.map((member) => (
          <Button
            key={member}
            icon={X}
            aria-label={`Show ${member} again`}
            onClick={() => setHidden(hidden.filter((other) => other !== member))}
          >
            {member}
          </Button>
        ))}
        <MemberPicker
          isInDialog
          className="button"
          dimension={dimension}
          chosen={undefined}
          caption="Hide a member"
          onChoose={(member) => setHidden([...new Set([...hidden, member])])}
        />
      </div>
      <SelectField label="Order" options={ORDERS} value={order} onChange={setOrder} />
      {order === 'keys' &&
        [...keys, { cube: '', descending: true }].slice(0, MOST_SORT_KEYS).map((key, i) => (
          <div key={i} className="field-pair">
            <SelectField
              label={i === 0 ? 'Measure' : 'Then by'}
              options={i === 0 ? cubes : [{ value: '', label: 'Nothing' }, ...cubes]}
              value={key.cube}
              onChange={(cube) => setKeys(cube ? keys.toSpliced(i, 1, { ...key, cube }) : keys.toSpliced(i, 1))}
            />
            <SelectField
              label="Direction"
              options={DIRECTIONS}
              disabled={!key.cube}
              value={key.descending ? 'descending' : 'ascending'}
              onChange={(direction) => setKeys(keys.with(i, { ...key, descending: direction === 'descending' }))}
            />
          </div>
        ))}
    </FormDialog>
  );
}
