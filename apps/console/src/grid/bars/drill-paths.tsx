import { ChevronRight, ZoomOut } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { IconButton } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { captionOf, memberCaption } from '../values/captions.js';
import { withDrill } from '../view/change-view.js';
import type { Shape } from '../window/block.js';

/** The way back from each drill. */
export function DrillPaths({ drills }: Pick<Shape, 'drills'>): ReactNode {
  const { view, setView } = useGrid();
  return drills.map(({ field, path }) => (
    <nav key={field} className="drill-path" aria-label={`Drill in ${captionOf(field)}`}>
      <IconButton label="Drill out" icon={ZoomOut} onClick={() => setView(withDrill(view, field, undefined))} />
      {path.map((heading, i) => (
        <Fragment key={heading.key}>
          {i > 0 && <ChevronRight aria-hidden />}
          {i === path.length - 1 ? (
            <strong>{memberCaption(field, heading, view.labels)}</strong>
          ) : (
            <button
              className="link"
              onClick={() => setView(withDrill(view, field, heading.depth === 0 ? undefined : heading.key))}
            >
              {memberCaption(field, heading, view.labels)}
            </button>
          )}
        </Fragment>
      ))}
    </nav>
  ));
}
