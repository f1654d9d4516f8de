import { useMemo, type ReactNode } from 'react';
import { partsOf, type BoundModel } from '#metadata';
import { Properties } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { PartLinks } from '../../model/part-link.js';
import { KIND_ORDER, KINDS, useModel } from '../../model/parts.js';
import { circularSystems } from '../audit/relations.js';

export function ModelPanel({ bound }: { bound: BoundModel | undefined }): ReactNode {
  const model = useModel();
  const { iterate, maxIterations, maxChange, warn } = model.circular;
  const systems = useMemo(() => (bound ? circularSystems(bound) : undefined), [bound]);
  return (
    <>
      <h3>Circular formulas</h3>
      <Properties
        items={[
          ['Resolve by iteration', iterate],
          ['Maximum iterations', maxIterations],
          ['Maximum change in value', maxChange],
          ['Warn of circular formulas', warn],
        ]}
      />
      <h3>Circular systems</h3>
      {systems?.length ? (
        <ol className="circular-systems">
          {systems.map((cubes) => (
            <li key={cubes[0]}>
              <PartLinks kind="cube" names={cubes} />
            </li>
          ))}
        </ol>
      ) : (
        <p className="muted">{systems ? 'No rule leads back to its own cube.' : 'Not known.'}</p>
      )}
      <h3>Parts</h3>
      <Properties
        items={[
          ...KIND_ORDER.map((kind): [string, number] => [KINDS[kind].title, partsOf(model, kind).length]),
          ['Dimensions by priority', <PartLinks kind="dimension" names={namesOf(model.dimensions)} />],
        ]}
      />
    </>
  );
}
