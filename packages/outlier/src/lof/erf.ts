/** From here on the error function rounds to 1. */
const SATURATION = 6;

/** The error function for x ≥ 0, by a series whose terms are all positive, so that no digits cancel. */
export function erf(x: number): number {
  if (x >= SATURATION) return 1;
  let total = x;
  for (let term = x, odd = 3; term > total * Number.EPSILON; odd += 2) {
    term *= (2 * x * x) / odd;
    total += term;
  }
  return Math.min(1, (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total);
}
