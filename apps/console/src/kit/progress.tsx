import type { ReactNode } from 'react';

/** `value` is from 0 to 1. */
export function Progress({ label, value }: { label: string; value: number }): ReactNode {
  const percent = Math.round(value * 100);
  return (
    <span className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <span style={{ width: `${percent}%` }} />
    </span>
  );
}
