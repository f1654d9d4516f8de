import { sharedValue } from '../kit/shared-value.js';
import { useViewer } from '../session/viewer.js';
import { hasChanges, type Draft } from './draft.js';

/** By user and model. They outlast the designer's page and the session, so neither Back nor an expired token costs any work. */
const drafts = sharedValue<ReadonlyMap<string, Draft>>(new Map());

addEventListener('beforeunload', (event) => {
  if ([...drafts.get().values()].some(hasChanges)) event.preventDefault();
});

interface KeptDrafts {
  of(type: string): Draft | undefined;
  /** `undefined` forgets the model's draft. */
  keep(type: string, draft: Draft | undefined): void;
}

/** The drafts that the user has in this browser tab. */
export function useKeptDrafts(): KeptDrafts {
  const { name: user } = useViewer();
  const all = drafts.use();
  return {
    of: (type) => all.get(`${type} ${user}`),
    keep: (type, draft) =>
      drafts.update((old) => {
        const next = new Map(old);
        if (draft) next.set(`${type} ${user}`, draft);
        else next.delete(`${type} ${user}`);
        return next;
      }),
  };
}
