import { useState, type ReactNode } from 'react';
import { api, useGraphql } from '../../graphql/index.js';
import { Checkbox, Empty, FormDialog, Loaded, SelectField } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';

const SIBLINGS = api(`query PlansOfType($type: String!) { instances(type: $type) { id description } }`);

export function CompareDialog({ onClose }: { onClose(): void }): ReactNode {
  const { instance, view, setView } = useGrid();
  const query = useGraphql(SIBLINGS, { type: instance.type });
  const others = query.data?.instances.filter(({ id }) => id !== instance.id) ?? [];
  const [chosen, setChosen] = useState<string>();
  const [largestFirst, setLargestFirst] = useState(view.largestFirst);
  const compare = chosen ?? others[0]?.id;
  return (
    <FormDialog
      title="Compare with another plan"
      description="Each column then shows both numbers, and how far this plan is above or below the other."
      action="Compare"
      disabled={!compare}
      onSubmit={() => setView({ ...view, compare, largestFirst, frozenColumns: 0 })}
      onClose={onClose}
    >
      <Loaded query={query}>
        {() =>
          compare ? (
            <SelectField
              label="Plan"
              options={others.map(({ id, description }) => ({
                value: id,
                label: description ? `${id} · ${description}` : id,
              }))}
              value={compare}
              onChange={setChosen}
            />
          ) : (
            <Empty title="There is no other plan of this model">
              An administrator can copy this one, or give you access to another.
            </Empty>
          )
        }
      </Loaded>
      {compare && <Checkbox label="Largest differences first" checked={largestFirst} onChange={setLargestFirst} />}
    </FormDialog>
  );
}
