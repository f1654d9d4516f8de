import type { ReactNode } from 'react';
import type { DimensionDefinition } from '#types';
import { admin, useGraphql } from '../../graphql/index.js';
import { Loaded, Properties } from '../../kit/index.js';
import { PartLink } from '../../model/part-link.js';
import { MEMBER_ORDERS } from '../../model/wording.js';

const LOADED_TREE = admin(`query LoadedTree($instance: ID!, $dimension: String!) {
  tree: loadedTree(instance: $instance, dimension: $dimension) {
    name root setId effectiveDate detailsStartLevel discardLevel overrides
  }
}`);

export function DimensionPanel({
  instance,
  dimension,
}: {
  instance: string;
  dimension: DimensionDefinition;
}): ReactNode {
  const { name, total, override, order, access, label } = dimension;
  return (
    <>
      <Properties
        items={[
          ['Total member', total],
          ['Aggregate rule', <PartLink kind="function" name={override} />],
          ['Order of members', MEMBER_ORDERS[order]],
          ['Labels', <PartLink kind="cube" name={label} />],
          ['Access function', <PartLink kind="function" name={access} />],
        ]}
      />
      <h3>Tree properties</h3>
      <Loaded query={useGraphql(LOADED_TREE, { instance, dimension: name }, { loads: instance })}>
        {({ tree }) =>
          tree ? (
            <Properties
              items={[
                ['Tree', <PartLink kind="tree" name={tree.name} />],
                ['Node', tree.root ?? 'The root'],
                ['Details start level', tree.detailsStartLevel || null],
                ['Discard level', tree.discardLevel || null],
                ['Set ID', tree.setId],
                ['Effective date', tree.effectiveDate ?? 'The latest'],
                ['Record of overrides', <PartLink kind="record" name={tree.overrides ?? undefined} />],
              ]}
            />
          ) : (
            <p className="muted">No tree is attached.</p>
          )
        }
      </Loaded>
    </>
  );
}
