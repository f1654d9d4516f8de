import type { ReactNode } from 'react';
import { Badge, inWords, type Tone } from '../kit/index.js';

const TONES: Partial<Record<string, Tone>> = {
  IDLE: 'good',
  SUCCEEDED: 'good',
  BUSY: 'accent',
  LOADING: 'accent',
  RUNNING: 'accent',
  TERMINATING: 'warning',
  CANCELLED: 'warning',
  INACCESSIBLE: 'danger',
  FAILED: 'danger',
};

/** The state of an instance, a slot or an operation. */
export function StatusBadge({ status }: { status: string }): ReactNode {
  return <Badge tone={TONES[status]}>{inWords(status)}</Badge>;
}
