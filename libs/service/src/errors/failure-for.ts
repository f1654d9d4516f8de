import type { Failure } from '#store';
import type { Session } from '../authentication/session.js';

/**
 * A fault in a model or its records is described with rules, rows and members that may be hidden from the caller. Any
 * request can meet one, as it may load the instance or save its records.
 */
export function failureFor<Shown extends Failure>(session: Session | undefined, failure: Shown): Shown | Failure {
  const { code, message, diagnostics } = failure;
  if (diagnostics?.length && diagnostics.every(({ isUploaded }) => isUploaded))
    return { ...failure, diagnostics: diagnostics.map(({ isUploaded: _, ...diagnostic }) => diagnostic) };
  if (session?.administrator) return failure;
  if (code === 'LIMIT_EXCEEDED' && message.includes('limit storedCells'))
    return { code, message: 'This needs more cells than the limit storedCells allows. Ask an administrator.' };
  if (code !== 'MODEL_INVALID' && code !== 'DATA_INVALID') return failure;
  const place = code === 'MODEL_INVALID' ? 'model' : 'data';
  return { code, message: `There is a fault in the instance's ${place}; an administrator can see what it is` };
}
