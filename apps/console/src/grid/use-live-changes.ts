import { useEffect } from 'react';
import { api, useSubscription } from '../graphql/index.js';
import { queryClient } from '../graphql/query-client.js';
import type { Grid } from './grid-context.js';
import { FOLLOWS_CELLS } from './outline.js';

const CHANGES = api(`subscription GridChanges($instance: ID!) { instanceChanged(instance: $instance) { kind } }`);

/** Reads the grid again whenever its instance changes. Gives whether such changes are arriving. */
export function useLiveChanges({ instance, view, window }: Grid): boolean {
  const onEvent = ({ instanceChanged: { kind } }: { instanceChanged: { kind: string } }): void => {
    // Reading would load it again at once.
    if (kind === 'UNLOADED' || kind === 'LOST') return;
    // A load may bring another model.
    void queryClient.invalidateQueries({ predicate: ({ meta }) => kind === 'LOADED' || meta === FOLLOWS_CELLS });
    void window.refresh();
  };
  const isLive = useSubscription(CHANGES, { instance: instance.id }, onEvent);
  useSubscription(CHANGES, view.compare ? { instance: view.compare } : null, onEvent);
  useEffect(() => void (isLive && window.refresh()), [isLive, window]);
  return isLive;
}
