import { useMemo } from 'react';
import { navigate, useLocationProperty } from 'wouter/use-browser-location';
import { readView, writeView, type Collection, type View } from '../grid/index.js';

/** In the fragment, which is not sent to the server, and so has no limit of length there. */
const PREFIX = '#view=';

export function fragmentOf(view: View, collection: Collection): string {
  return PREFIX + encodeURIComponent(writeView(view, collection));
}

/** The view that the URL holds, or else the stored one. Back takes back a change of view, but for opening a node or sizing a column. */
export function useViewInUrl(collection: Collection, stored: unknown): [View, (view: View) => void] {
  const fragment = useLocationProperty(() => location.hash);
  const view = useMemo(() => readView(parse(fragment) ?? stored, collection), [fragment, stored, collection]);
  const stepOf = ({ dimensions, widths: _widths, ...rest }: View): string =>
    JSON.stringify([
      rest,
      Object.values(dimensions).flatMap(({ nodes: _nodes, ...settings }) =>
        Object.values(settings).filter((value) => value !== undefined),
      ),
    ]);
  return [
    view,
    (next) =>
      navigate(location.pathname + fragmentOf(next, collection), {
        replace: stepOf(next) === stepOf(view),
      }),
  ];
}

function parse(fragment: string): unknown {
  try {
    return fragment.startsWith(PREFIX) ? JSON.parse(decodeURIComponent(fragment.slice(PREFIX.length))) : undefined;
  } catch {
    return undefined;
  }
}
