import { useState, type ReactNode } from 'react';
import { admin, request, useAction, useGraphql } from '../../graphql/index.js';
import { Button, Loaded, Notice, SelectField } from '../../kit/index.js';
import { LEVEL_OPTIONS, LEVELS } from './levels.js';

const FENCES = admin(`query LogFences { logFence instanceFences { instance level } }`);
const SET_FENCE = admin(
  `mutation SetLogFence($level: Int, $instance: ID) { setLogFence(level: $level, instance: $instance) }`,
);

/** The fence of the system or, with an instance, that instance's own. */
export function FenceCard({ instance }: { instance?: string }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const save = useAction((variables: { level: number | null; instance?: string }) => request(SET_FENCE, variables), {
    done: 'Changed the log fence',
  });
  return (
    <section className="card stack">
      <Loaded query={useGraphql(FENCES, {})}>
        {({ logFence, instanceFences }) => {
          const own = instanceFences.find((fence) => fence.instance === instance)?.level;
          const value = chosen ?? String((instance ? own : logFence) ?? '');
          const inherited = instance ? [{ value: '', label: `As the system (${logFence})` }] : [];
          return (
            <>
              <form
                className="filters"
                onSubmit={(event) => (event.preventDefault(), save.mutate({ level: Number(value) || null, instance }))}
              >
                <div className="grow">
                  <h2>Log fence</h2>
                  <p className="muted">Entries up to this level are written. A change needs no restart.</p>
                </div>
                <div>
                  <SelectField
                    label={instance ? `Fence of ${instance}` : 'Fence of the system'}
                    value={value}
                    options={[...inherited, ...LEVEL_OPTIONS]}
                    onChange={setChosen}
                  />
                </div>
                <Button type="submit" busy={save.isPending}>
                  Apply
                </Button>
              </form>
              {(Number(value) || logFence) === LEVELS.length && (
                <Notice tone="warning">At this level, the values of cells are written to the log.</Notice>
              )}
              {!instance &&
                instanceFences.map((fence) => (
                  <div key={fence.instance} className="row">
                    <span className="grow">
                      <strong>{fence.instance}</strong> has its own fence, {fence.level}.
                    </span>
                    <Button
                      aria-label={`Clear the fence of ${fence.instance}`}
                      onClick={() => save.mutate({ level: null, instance: fence.instance })}
                    >
                      Clear
                    </Button>
                  </div>
                ))}
            </>
          );
        }}
      </Loaded>
    </section>
  );
}
