import { Power } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadInstance, useAction } from '../graphql/index.js';
import { Button, Empty } from '../kit/index.js';

interface Props {
  instance: string;
  onLoaded?(): void;
}

function useLoad({ instance, onLoaded }: Props): { isPending: boolean; load(): void } {
  const { isPending, mutate } = useAction(() => loadInstance(instance).then(onLoaded));
  return { isPending, load: () => mutate() };
}

/** In place of a grid that does not load its instance by itself. */
export function NotLoaded(props: Props): ReactNode {
  const { isPending, load } = useLoad(props);
  return (
    <Empty
      title={`${props.instance} is not loaded`}
      icon={Power}
      action={
        <Button variant="primary" busy={isPending} onClick={load}>
          Load the plan
        </Button>
      }
    >
      This grid loads it only when you ask.
    </Empty>
  );
}

/** The same, within a notice. */
export function NotLoadedNote(props: Props): ReactNode {
  const { isPending, load } = useLoad(props);
  return (
    <>
      {props.instance} is not loaded.{' '}
      <button className="link" disabled={isPending} onClick={load}>
        {isPending ? 'Loading…' : 'Load the plan'}
      </button>
    </>
  );
}
