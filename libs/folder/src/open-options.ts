import { CubewrightError, DEFAULT_LIMITS, nearestName, type Limits } from '#types';

/** How far a load has come: each data file is read, and then the model is calculated. */
export type Progress =
  | { stage: 'reading'; file: string; bytesRead: number; totalBytes: number }
  | { stage: 'calculating' };

export interface OpenOptions {
  /** Picks the rows of scenario-managed files that have a `PROBINST` column. */
  instance?: string;
  /** Replaces some of the default limits. */
  limits?: Partial<Limits>;
  /** Makes RAND repeatable. */
  seed?: number;
  onProgress?: (progress: Progress) => void;
}

const OPTION_TYPES = { instance: 'string', limits: 'object', seed: 'number', onProgress: 'function' };

/** Callers in plain JavaScript have no compiler to catch a misspelt option, which would be ignored. */
export function checkOptions(options: object, types: Record<string, string> = OPTION_TYPES): void {
  if (typeof options !== 'object' || options === null) throw invalid('The options must be an object');
  for (const [name, value] of Object.entries(options)) {
    checkKnown('option', name, types);
    const type = types[name];
    if (value !== undefined && typeof value !== type) throw invalid(`The option ${name} must be of type ${type}`);
  }
}

export function withDefaultLimits(given: Partial<Limits> | undefined): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given ?? {})) {
    checkKnown('limit', name, DEFAULT_LIMITS);
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value > 0)) throw invalid(`The limit ${name} must be a number above 0`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}

function checkKnown(kind: string, name: string, known: object): void {
  if (Object.hasOwn(known, name)) return;
  const nearest = nearestName(name, Object.keys(known));
  throw invalid(
    `Unknown ${kind} ${name}; ${nearest ? `did you mean ${nearest}?` : `use ${Object.keys(known).join(', ')}`}`,
  );
}

function invalid(message: string): CubewrightError {
  return new CubewrightError('INVALID_ARGUMENT', message);
}
