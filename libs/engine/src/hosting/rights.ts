import { type Caller, CubewrightError } from '#types';

export const forbidden = (message: string): CubewrightError => new CubewrightError('FORBIDDEN', message);

export function requireAdministrator({ administrator }: Caller, what: string): void {
  if (!administrator) throw forbidden(`Only an administrator may ${what}.`);
}

export function requireWriter({ readOnly }: Caller): void {
  if (readOnly) throw forbidden('You may read this instance, but not change it.');
}
