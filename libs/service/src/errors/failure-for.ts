import type { Failure } from '#store';
import type { Session } from '../authentication/session.js';

/**
 * A fault in a model or its records is described with rules, rows and members that may be hidden from the caller.
 * `work` is the field or kind of operation that failed: the faults of an upload are in the caller's own file.
 */
export function failureFor<Shown extends Failure>(
  session: Session | undefined,
  work: string,
  failure: Shown,
): Shown | Failure {
  const { code } = failure;
  const revealing = code === 'MODEL_INVALID' || (code === 'DATA_INVALID' && work !== 'upload');
  if (!revealing || session?.administrator) return failure;
  const place = code === 'MODEL_INVALID' ? 'model' : 'data';
  return { code, message: `There is a fault in the instance's ${place}; an administrator can see what it is` };
}
