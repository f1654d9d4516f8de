import type { ReactNode } from 'react';
import type { CubeDefinition } from '#types';
import { inWords, Properties } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { PartLink, PartLinks } from '../../model/part-link.js';
import { useModel } from '../../model/parts.js';
import { TOTALS } from '../../model/wording.js';
import { RuleText } from '../../rules/rule-text.js';

export function CubePanel({ cube }: { cube: CubeDefinition }): ReactNode {
  const { name, format, memberOf, virtual, dimensions, overrides, display, value } = cube;
  const { aggregate = format === 'number' ? 'sum' : 'none' } = cube;
  const rule = cube.rule?.trim();
  const owners = useModel().collections.filter(({ cubes }) => cubes.includes(name));
  const balances = typeof aggregate === 'string' ? {} : aggregate;
  const functions = dimensions
    .filter((dimension) => overrides[dimension] ?? balances[dimension])
    .map((dimension) => (
      <p key={dimension}>
        {dimension}:{' '}
        {overrides[dimension] ? <PartLink kind="function" name={overrides[dimension]} /> : inWords(balances[dimension])}
      </p>
    ));
  return (
    <>
      <Properties
        items={[
          ['Kind', rule ? 'Calculated' : 'Input'],
          ['Format', display ? `${inWords(format)}, as ${display}` : inWords(format)],
          format === 'member' && ['Value dimension', <PartLink kind="dimension" name={memberOf} />],
          ['Virtual', virtual],
          ['Dimensions', <PartLinks kind="dimension" names={dimensions} />],
          ['Calculate aggregates', TOTALS[typeof aggregate === 'string' ? aggregate : 'sum']],
          ['Aggregate functions', functions.length > 0 ? functions : null],
          ['Collections', <PartLinks kind="collection" names={namesOf(owners)} />],
          value !== undefined && ['First value', value],
        ]}
      />
      {rule && <RuleText rule={rule} />}
    </>
  );
}
