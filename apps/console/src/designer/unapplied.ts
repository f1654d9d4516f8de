import { useEffect } from 'react';
import { sharedValue } from '../kit/shared-value.js';
import { useLeaveGuard } from '../shell/leave-guard.js';

const count = sharedValue(0);

/** For an editor that shows what the draft has refused. That must not be lost, or pass for saved. */
export function useUnapplied(isUnapplied: boolean): void {
  useLeaveGuard(isUnapplied ? 'What is marked “Not applied” will be lost. Your other changes are kept.' : null, null);
  useEffect(() => {
    if (!isUnapplied) return undefined;
    count.update((before) => before + 1);
    return () => count.update((before) => before - 1);
  }, [isUnapplied]);
}

export const useHasUnapplied = (): boolean => count.use() > 0;
