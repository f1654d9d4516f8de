import { useEffect, useMemo, useState } from 'react';
import { navigate, useLocationProperty } from 'wouter/use-browser-location';
import { readView, writeView, type Collection, type View } from '../grid/index.js';

/** In the fragment, which is not sent to the server, and so has no limit of length there. */
const PREFIX = '#view=';
/** Browsers drop or refuse changes of the URL that come as fast as a held key turns pages. */
const TURN_MS = 200;

export function fragmentOf(view: View, collection: Collection): string {
  return PREFIX + encodeURIComponent(writeView(view, collection));
}

/** The view that the URL holds, or else the stored one. */
export function useViewInUrl(collection: Collection, stored: unknown): [View, (view: View) => void] {
  const fragment = useLocationProperty(() => location.hash);
  const written = useMemo(() => readView(parse(fragment) ?? stored, collection), [fragment, stored, collection]);
  // A page that the URL does not have yet.
  const [turn, setTurn] = useState<{ fragment: string; page: number }>();
  if (turn && turn.fragment !== fragment) setTurn(undefined);
  const view = useMemo(() => (turn ? { ...written, page: turn.page } : written), [written, turn]);
  useEffect(() => {
    if (!turn) return undefined;
    const timer = setTimeout(() => write(fragmentOf(view, collection), true), TURN_MS);
    return () => clearTimeout(timer);
  }, [turn, view, collection]);

  const setView = (next: View): void => {
    const [from, to] = [fragmentOf(view, collection), fragmentOf(next, collection)];
    if (next.page !== view.page && to === fragmentOf({ ...view, page: next.page }, collection))
      return setTurn({ fragment, page: next.page });
    if (turn) write(from, true);
    setTurn(undefined);
    write(to, stepOf(next) === stepOf(view));
  };
  return [view, setView];
}

function write(fragment: string, replace: boolean): void {
  navigate(location.pathname + fragment, { replace });
}

/** Back takes back a change of view, but for opening a node, sizing a column or turning a page. */
function stepOf({ dimensions, widths: _widths, page: _page, ...rest }: View): string {
  return JSON.stringify([
    rest,
    Object.values(dimensions).flatMap(({ nodes: _nodes, ...settings }) =>
      Object.values(settings).filter((value) => value !== undefined),
    ),
  ]);
}

function parse(fragment: string): unknown {
  try {
    return fragment.startsWith(PREFIX) ? JSON.parse(decodeURIComponent(fragment.slice(PREFIX.length))) : undefined;
  } catch {
    return undefined;
  }
}
