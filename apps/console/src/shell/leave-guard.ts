import { useEffect } from 'react';
import { confirm } from '../kit/index.js';

const guards = new Set<{ warning: string; within: string | null }>();

/** While there is a warning, leaving the paths under `within` (default: this page) asks first. With null, any move does. */
export function useLeaveGuard(warning: string | null, within: string | null = location.pathname): void {
  useEffect(() => {
    if (warning === null) return undefined;
    const guard = { warning, within };
    const hold = (event: Event): void => event.preventDefault();
    guards.add(guard);
    addEventListener('beforeunload', hold);
    return () => {
      guards.delete(guard);
      removeEventListener('beforeunload', hold);
    };
  }, [warning, within]);
}

/** True at once if nothing objects, so that ordinary navigation stays synchronous. */
export function mayLeave(to = ''): true | Promise<boolean> {
  const path = to.split(/[?#]/)[0];
  const guard = [...guards].find(({ within }) => within === null || !`${path}/`.startsWith(`${within}/`));
  if (!guard) return true;
  return confirm({ title: 'Leave without saving?', description: guard.warning, action: 'Leave', danger: true });
}
