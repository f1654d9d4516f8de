import type { CellValue, Evaluation } from '#types';

export function evaluationOf(value: CellValue): Evaluation {
  return value !== null && typeof value === 'object' ? { value: null, error: value.code } : { value, error: null };
}
