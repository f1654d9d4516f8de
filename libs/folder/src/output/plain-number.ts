const MOST_DECIMALS = 4;
const LEAST_DIGITS = 4;

/**
 * A number for reading, where its cube has no `display`: thousands separated, and rounded to four decimals, or below 1
 * to four significant digits. `decimals` adds zeros, to line up a column.
 */
export function plainNumber(value: number, decimals: number = 0): string {
  const size = Math.abs(value);
  if (size >= 1e21 || (size < 1e-6 && size > 0)) return Number(value.toPrecision(LEAST_DIGITS)).toExponential();
  const rounded = Number(size < 1 ? size.toPrecision(LEAST_DIGITS) : size.toFixed(MOST_DECIMALS));
  const [whole, fraction = ''] = String(rounded).split('.');
  const digits = fraction.padEnd(decimals, '0');
  return `${value < 0 ? '-' : ''}${whole.replace(/\B(?=(\d{3})+$)/g, ',')}${digits && `.${digits}`}`;
}

/** How many decimals a column must have for this number to line up in it. */
export function decimalsOf(value: number): number {
  return Number.isInteger(value) ? 0 : Math.min(MOST_DECIMALS, /\.(\d+)$/.exec(plainNumber(value))?.[1].length ?? 0);
}
