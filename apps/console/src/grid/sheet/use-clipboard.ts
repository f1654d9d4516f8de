import { useEffect, useEffectEvent } from 'react';
import { selectionOf } from './selection.js';
import type { SheetState } from './use-sheet.js';

/** Browsers send these events to the document when the focus is not in a text field. */
export function useClipboard(sheet: SheetState): void {
  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== sheet.element.current) return;
    const { actions, range } = sheet;
    event.preventDefault();
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (event.type !== 'paste') actions.copy(range, { data: event.clipboardData, cuts: event.type === 'cut' });
    else actions.paste(range, text, (pasted) => sheet.select(selectionOf(pasted), null));
  });
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, (event) => onClipboard(event), stop);
    return () => stop.abort();
  }, []);
}
