import { checked } from '../values/value.js';

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const DIGITS = 15;

/**
 * Rounds halves away from zero, judging by the first 15 significant digits.
 *
 * Cutting to 15 digits moves a value by at most a share of it that lies between 5e-16 and 5e-15, and scaling adds
 * 1.1e-16. So a value nearer to the half than the one bound rounds up, a value further below it than the other rounds
 * down, and only the sliver between them needs its decimal digits.
 */
export function round(value: number, decimals: number): number {
  const places = Math.trunc(decimals);
  if (Math.abs(places) >= POWERS.length) return roundDigits(value, places);
  const scale = POWERS[Math.abs(places) | 0];
  const scaled = places < 0 ? Math.abs(value) / scale : Math.abs(value) * scale;
  if (scaled >= 1e14) return roundDigits(value, places);

  let whole = Math.floor(scaled);
  const shortOfHalf = 0.5 - (scaled - whole);
  if (shortOfHalf <= scaled * 3e-16) whole++;
  else if (shortOfHalf <= scaled * 6e-15) return roundDigits(value, places);
  const size = places < 0 ? whole * scale : whole / scale;
  return value < 0 ? 0 - size : size;
}

function roundDigits(value: number, places: number): number {
  const [mantissa, exponent] = Math.abs(value)
    .toExponential(DIGITS - 1)
    .split('e');
  const dropped = DIGITS - 1 - Number(exponent) - places;
  if (dropped > DIGITS) return 0;
  // The place lies beyond the 15 digits, so they cannot judge it, and the digits after them must not be lost.
  if (dropped < 0) return checked(places >= 0 && places <= 100 ? Number(value.toFixed(places)) : value);
  const digits = Number(mantissa.replace('.', ''));
  const unit = POWERS[dropped];
  const rest = digits % unit;
  const whole = (digits - rest) / unit + (rest * 2 >= unit ? 1 : 0);
  return checked(Math.sign(value) * Number(`${whole}e${-places}`));
}
