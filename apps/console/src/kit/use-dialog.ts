import { useCallback, useState, type ReactNode } from 'react';

type Render = (close: () => void) => ReactNode;
export type ShowDialog = (render: Render) => void;

/** One place for whichever dialog a page has open: render the first value, and open with the second. */
export function useDialog(): [dialog: ReactNode, show: ShowDialog] {
  const [open, setOpen] = useState<{ render: Render } | null>(null);
  const show = useCallback((render: Render) => setOpen({ render }), []);
  return [open?.render(() => setOpen(null)), show];
}
