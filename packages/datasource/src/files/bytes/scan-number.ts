const ZERO = 0x30;
const MINUS = 0x2d;
const PLUS = 0x2b;
const LOWER_E = 0x65;
export const POINT = 0x2e;

/** Those that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.of(
  ...[1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11],
  ...[1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22],
);
/** A whole number below this takes another digit and stays a 32-bit integer, which is quicker than a double. */
const ROOM_FOR_A_DIGIT = 1e8;
/** So many digits can follow the first nine before a double rounds them. */
const EXACT_LOW_DIGITS = 6;
const MOST_LOW_DIGITS = 15;

/**
 * Reads the decimal number at `start` into `target[slot]`, exactly as `Number` would, and returns where it ends.
 * Returns -1 if there is none, and in the rare cases that need arbitrary precision.
 */
export function scanNumber(bytes: Uint8Array, start: number, mark: number, target: Float64Array, slot: number): number {
  let at = start;
  // Signs come at random, so arithmetic beats a branch.
  const negative = Number(bytes[at] === MINUS);
  const sign = 1 - 2 * negative;
  at += negative | Number(bytes[at] === PLUS);
  const first = at;
  let high = 0;
  let markAt = -1;
  let digit = bytes[at] - ZERO;
  for (; high < ROOM_FOR_A_DIGIT; digit = bytes[++at] - ZERO) {
    if (digit >>> 0 <= 9) high = (high * 10 + digit) | 0;
    else if (digit === mark - ZERO && markAt < 0) markAt = at;
    else break;
  }
  let low = 0;
  let lowDigits = 0;
  for (; high >= ROOM_FOR_A_DIGIT; digit = bytes[++at] - ZERO) {
    if (digit >>> 0 <= 9) {
      low = low * 10 + digit;
      lowDigits++;
    } else if (digit === mark - ZERO && markAt < 0) markAt = at;
    else break;
  }
  if (at === first || markAt === at - 1 || lowDigits > MOST_LOW_DIGITS) return -1;
  let exponent = markAt < 0 ? 0 : markAt + 1 - at;
  if ((bytes[at] | 0x20) === LOWER_E) {
    const direction = bytes[++at] === MINUS ? -1 : 1;
    if (direction < 0 || bytes[at] === PLUS) at++;
    const digits = at;
    let written = 0;
    while ((bytes[at] - ZERO) >>> 0 <= 9 && written < 1000) written = written * 10 + bytes[at++] - ZERO;
    if (at === digits) return -1;
    exponent += direction * written;
  }
  if (exponent < -22 || exponent > (lowDigits <= EXACT_LOW_DIGITS ? 22 : 0)) return -1;
  let value: number;
  if (lowDigits <= EXACT_LOW_DIGITS) {
    // Both operands are exact, so the one rounding is the right one (Clinger 1990).
    const whole = high * POWERS_OF_TEN[lowDigits] + low;
    value = exponent < 0 ? whole / POWERS_OF_TEN[-exponent] : whole * POWERS_OF_TEN[exponent];
  } else {
    // The digits are head + tail exactly. The quotient is corrected by its remainder, unless that is too close to call.
    const divisor = POWERS_OF_TEN[-exponent];
    const head = high * POWERS_OF_TEN[lowDigits];
    const tail = productError(high, POWERS_OF_TEN[lowDigits]) + low;
    const quotient = head / divisor;
    const correction = (head - quotient * divisor - productError(quotient, divisor) + tail) / divisor;
    value = quotient + correction * (1 + 1e-12);
    if (value !== quotient + correction * (1 - 1e-12)) return -1;
  }
  target[slot] = sign * value;
  return at;
}

/** What rounding takes from a × b (Dekker 1971). */
function productError(a: number, b: number): number {
  const aSplit = a * 134217729;
  const bSplit = b * 134217729;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
