import { randomBytes } from 'node:crypto';
import { CubewrightError } from '#types';

/** The stored, upper-case form of an instance's ID. */
export function instanceId(id: string): string {
  if (/^[A-Za-z0-9_]{1,20}$/.test(id)) return id.toUpperCase();
  throw new CubewrightError(
    'INVALID_ARGUMENT',
    `${JSON.stringify(id.slice(0, 40))} cannot be the ID of an instance; use 1 to 20 letters, digits and underscores`,
  );
}

export function newInstanceId(): string {
  return `I${randomBytes(6).toString('hex').toUpperCase()}`;
}

export function noSuchInstance(id: string): CubewrightError {
  return new CubewrightError('NOT_FOUND', `There is no instance ${id.slice(0, 40)}`);
}

export function notLoaded(instance: string): CubewrightError {
  return new CubewrightError('NOT_LOADED', `Instance ${instance} is not loaded; load it first`);
}
