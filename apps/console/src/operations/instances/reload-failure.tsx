import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Notice } from '../../kit/index.js';

/** The server's message says what has become of the instance, and the first fault. */
export function ReloadFailure({ error, type }: { error: Error | null; type: string }): ReactNode {
  return (
    error && (
      <Notice tone="danger">
        {error.message}
        <Link href={`/designer/${type}/versions`} className="notice-link">
          Compare or restore versions
        </Link>
      </Notice>
    )
  );
}
