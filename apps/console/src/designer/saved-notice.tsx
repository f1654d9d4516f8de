import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction, useGraphql } from '../graphql/index.js';
import { Button, Notice } from '../kit/index.js';
import { TYPES } from '../model/definition.js';
import { reload } from '../operations/instances/life-cycle.js';
import { ReloadFailure } from '../operations/instances/reload-failure.js';

/** Offers to bring the loaded instances up to a version that has just been saved. */
export function SavedNotice({
  type,
  version,
  partPath,
}: {
  type: string;
  version: number;
  partPath: string;
}): ReactNode {
  const [reloaded, setReloaded] = useState<string[]>([]);
  const reloading = useAction(
    async (id: string) => {
      await reload(id).run();
      setReloaded((ids) => [...ids, id]);
    },
    { quiet: true },
  );
  const loaded =
    useGraphql(TYPES, {}).data?.instances.filter(
      (instance) => instance.type === type && instance.status !== 'NOT_LOADED',
    ) ?? [];
  return (
    <>
      <Notice tone="good">
        <div className="row row-wrap saved-notice">
          Saved as version {version}. Instances use it from their next load.
          {loaded.map(({ id }) =>
            reloaded.includes(id) ? (
              <Link key={id} href={`/viewer/${id}/properties${partPath}`} className="button">
                View {id}
              </Link>
            ) : (
              <Button
                key={id}
                busy={reloading.isPending && reloading.variables === id}
                onClick={() => reloading.mutate(id)}
              >
                Reload {id}
              </Button>
            ),
          )}
        </div>
      </Notice>
      <ReloadFailure error={reloading.error} type={type} />
    </>
  );
}
