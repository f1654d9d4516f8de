/**
 * A sum kept to about 32 digits, as two doubles, and rounded once at the end. So a total does not depend on the order
 * of its terms, and a term that is added and taken away again leaves no trace.
 */
export class ExactSum {
  high: number = 0;
  low: number = 0;

  add(term: number): void {
    const sum = this.high + term;
    const part = sum - this.high;
    this.low += this.high - (sum - part) + (term - part);
    this.high = sum;
  }

  /** Adds `a * b` without rounding the product (Dekker's method). */
  addProduct(a: number, b: number): void {
    const product = a * b;
    this.add(product);
    const aHigh = upperHalf(a);
    const bHigh = upperHalf(b);
    const lost = aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
    if (Number.isFinite(lost)) this.low += lost;
  }

  /** Not finite after an overflow. */
  get total(): number {
    return this.high + this.low;
  }
}

function upperHalf(value: number): number {
  const scaled = value * 134_217_729;
  return scaled - (scaled - value);
}
