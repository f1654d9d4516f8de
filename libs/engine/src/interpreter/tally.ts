import { BLANK, checked, CIRCULAR, errorOfKind, ExactSum, FIRST_ERROR, isBlank, kindOfError } from '#metadata';

/** A total in the making: an exact sum, and how many numbers and errors of each kind went into it. */
export class Tally extends ExactSum {
  /** Terms that are neither blank nor errors. */
  count: number = 0;
  /** By kind; empty until there is one. */
  errors: number[] = [];

  /** Takes `times` cells that hold `value`, whose signs add up to `weight`. */
  include(value: number, weight: number, times: number = 1): void {
    if (value >= FIRST_ERROR) return this.includeErrors(kindOfError(value), times);
    if (isBlank(value)) return;
    this.count += times;
    if (weight === 1 || weight === -1) this.add(weight * value);
    else this.addProduct(weight, value);
  }

  includeErrors(kind: number, times: number): void {
    if (times !== 0) this.errors[kind] = (this.errors[kind] ?? 0) + times;
  }

  clear(): void {
    this.high = this.low = this.count = 0;
    if (this.errors.length > 0) this.errors = [];
  }

  /** As an aggregate cell shows it. Of several errors it is `#CIRC`, or else the last kind, so that order plays no part. */
  get value(): number {
    if (this.errors.length > 0 && this.errors[kindOfError(CIRCULAR)] > 0) return CIRCULAR;
    const kind = this.errors.length > 0 ? this.errors.findLastIndex((times) => times > 0) : -1;
    if (kind >= 0) return errorOfKind(kind);
    return this.count > 0 ? checked(this.total) : BLANK;
  }
}
