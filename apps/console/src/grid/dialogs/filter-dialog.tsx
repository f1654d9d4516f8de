import { useId, useState, type ReactNode } from 'react';
import { Checkbox, FormDialog, SelectField, TextField } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { captionOf } from '../values/captions.js';
import { withDimension } from '../view/change-view.js';
import type { DimensionView } from '../view/view.js';
import { readRange } from '../window/read-block.js';
import { sourceOf } from '../window/source.js';

const MOST_SORT_KEYS = 3;

const FILTERS = [
  { value: 'usual', label: 'The usual members' },
  { value: 'none', label: 'All that I may see' },
  { value: 'function', label: 'Those that a function of the model keeps' },
] as const;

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
  const { instance, view, setView, collection, userFunctions = [] } = useGrid();
  const { filter, sort, exclude = [] } = view.dimensions[dimension] ?? {};
  const cubes = collection.cubes
    .filter(({ dimensions }) => dimensions.includes(dimension))
    .map(({ name }) => ({ value: name, label: captionOf(name) }));
  const listId = useId();
  const [kept, setKept] = useState<(typeof FILTERS)[number]['value']>(
    filter === undefined ? 'usual' : filter ? 'function' : 'none',
  );
  const [name, setName] = useState(filter ?? '');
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
      filter: { usual: undefined, none: '', function: name.trim() }[kept],
      exclude: hidden.length > 0 ? hidden : undefined,
      sort: sorts[order],
    });
    // A filter that the server refuses is told here, where it can be put right.
    await readRange(sourceOf(instance.id, collection, next), { top: 0, left: 0, bottom: 1, right: 1 });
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
      <SelectField label="Show" options={FILTERS} value={kept} onChange={setKept} />
      {kept === 'function' && (
        <TextField
          label="Function"
          hint="It hides each member for which it gives 0."
          list={listId}
          value={name}
          onChange={setName}
          required
        />
      )}
      <datalist id={listId}>
        {userFunctions.map((option) => (
          <option key={option} value={option} />
        ))}
      </datalist>
      {exclude.map((member) => (
        <Checkbox
          key={member}
          label={`Hide ${member}`}
          checked={hidden.includes(member)}
          onChange={(on) => setHidden(on ? [...hidden, member] : hidden.filter((other) => other !== member))}
        />
      ))}
      <SelectField label="Order" options={ORDERS} value={order} onChange={setOrder} />
      {order === 'keys' &&
        [...keys, { cube: '', descending: true }].slice(0, MOST_SORT_KEYS).map((key, i) => (
          <div key={i} className="form-columns">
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
