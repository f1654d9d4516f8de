import { CircleAlert, CircleCheck, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.js';
import { sharedValue } from './shared-value.js';

interface Toast {
  text: string;
  kind: 'done' | 'error';
}

const SHOWN_MS = { done: 4000, error: 12_000 };

const toasts = sharedValue<Toast[]>([]);

const dismiss = (gone: Toast): void => toasts.update((shown) => shown.filter((other) => other !== gone));

export function toast(text: string, kind: Toast['kind'] = 'done'): void {
  const added = { text, kind };
  toasts.update((shown) => [...shown.filter((other) => other.text !== text).slice(-2), added]);
  setTimeout(() => dismiss(added), SHOWN_MS[kind]);
}

export function Toasts(): ReactNode {
  return (
    <div className="toasts" aria-live="polite">
      {toasts.use().map((shown) => (
        <div key={shown.text} className={`toast toast-${shown.kind}`}>
          {shown.kind === 'done' ? <CircleCheck aria-hidden /> : <CircleAlert aria-hidden />}
          <p className="grow">{shown.text}</p>
          <IconButton label="Dismiss" icon={X} onClick={() => dismiss(shown)} />
        </div>
      ))}
    </div>
  );
}
