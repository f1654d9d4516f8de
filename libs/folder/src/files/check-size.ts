import { CubewrightError, type Limits } from '#types';

export type SizeLimit = 'modelBytes' | 'dataFileBytes';

export function checkSize(file: string, bytes: number, limit: SizeLimit, limits: Limits): void {
  if (bytes <= limits[limit]) return;
  const message = `${file} has ${bytes} bytes, more than the limit ${limit} (${limits[limit]})`;
  throw new CubewrightError('LIMIT_EXCEEDED', message);
}
