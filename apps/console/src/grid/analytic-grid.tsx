import { useMemo, useState, type ReactNode } from 'react';
import type { Address } from '../graphql/index.js';
import { Empty, Loaded } from '../kit/index.js';
import { useViewer } from '../session/viewer.js';
import type { GridOptions } from './grid-context.js';
import { GridWorkspace } from './grid-workspace.js';
import { useOutline, type Collection, type Instance } from './outline.js';
import { ownSizes } from './view/own-sizes.js';
import { readView } from './view/read-view.js';

interface Props extends GridOptions {
  instance: string;
  /** The name of one of the model's, or the outline of one that the server implies. */
  collection: string | Collection;
  title: string;
  initialSlice?: Address;
  onSliceChange?(slice: Address): void;
}

/** A grid for use inside another page. It fills a flex parent, and keeps its own view. */
export function AnalyticGrid({ instance, collection, ...rest }: Props): ReactNode {
  return (
    <Loaded query={useOutline(instance)}>
      {(outline) => {
        const found =
          typeof collection === 'string' ? outline.collections.find(({ name }) => name === collection) : collection;
        if (!found) return <Empty title={`The loaded model has no collection ${collection}`} />;
        return (
          <OwnView
            key={JSON.stringify([instance, found.name])}
            {...rest}
            instance={outline.instance}
            collection={found}
          />
        );
      }}
    </Loaded>
  );
}

type OwnViewProps = Omit<Props, 'instance' | 'collection'> & { instance: Instance; collection: Collection };

function OwnView({ collection, title, initialSlice, onSliceChange, ...rest }: OwnViewProps): ReactNode {
  const user = useViewer().name;
  const [stored, setStored] = useState<object>(() => ({ ...ownSizes(user), slice: initialSlice }));
  const view = useMemo(() => readView(stored, collection), [stored, collection]);
  return (
    <GridWorkspace
      {...rest}
      collection={collection}
      title={<h3 className="truncate">{title}</h3>}
      view={view}
      onViewChange={(next) => {
        setStored(next);
        if (next.slice !== view.slice) onSliceChange?.(next.slice);
      }}
    />
  );
}
