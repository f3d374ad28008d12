// The shortest decimal that reads back as a given double, and of those the nearest.
// R. Giulietti: The Schubfach way to render doubles, 2020.

const LOWEST_POWER = -292;
const HIDDEN_BIT: u64 = 1 << 52;

/** The leading 128 bits of 10^−292 to 10^324, rounded up, with the low half first. */
export let powers: usize = 0;
/** The power of ten that goes with the last digits returned. */
export let exponent: i32 = 0;

/** Returns up to 17 digits, which may end in zeros. The value is positive and finite. */
export function shortestDigits(value: f64): u64 {
  const bits = reinterpret<u64>(value);
  const fraction = bits & (HIDDEN_BIT - 1);
  const biased = <i32>(bits >> 52);
  const significand = biased == 0 ? fraction : fraction | HIDDEN_BIT;
  const binary = max(biased, 1) - 1075;
  // Below a power of two the doubles lie twice as close.
  const closerBelow = fraction == 0 && biased > 1;
  // These multiply by log₁₀ 2 and log₂ 10, and round down.
  const decimal = (binary * 1262611 - (closerBelow ? 524031 : 0)) >> 22;
  const shift = <u64>(binary + ((-decimal * 1741647) >> 19) + 1);
  const power = powers + 16 * (-decimal - LOWEST_POWER);

  // The value and the ends of the interval that rounds to it, in quarters of 10^decimal.
  const open = significand & 1;
  const middle = scaled(power, (4 * significand) << shift);
  const lower = scaled(power, (4 * significand - 2 + <u64>closerBelow) << shift) + open;
  const upper = scaled(power, (4 * significand + 2) << shift) - open;

  const floor = middle >> 2;
  const shorter = floor / 10;
  const shorterDown = lower <= 40 * shorter;
  const shorterUp = 40 * shorter + 40 <= upper;
  if (floor >= 10 && shorterUp != shorterDown) {
    exponent = decimal + 1;
    return shorter + <u64>shorterUp;
  }
  exponent = decimal;
  const down = lower <= 4 * floor;
  const up = 4 * floor + 4 <= upper;
  if (up != down) return floor + <u64>up;
  return floor + <u64>(middle + (floor & 1) > 4 * floor + 2);
}

/** The top 64 bits of a product of 192, made odd if anything was cut off. */
function scaled(power: usize, factor: u64): u64 {
  const high = load<u64>(power, 8);
  const carried = highProduct(load<u64>(power), factor);
  const rest = high * factor + carried;
  return (highProduct(high, factor) + <u64>(rest < carried)) | (<u64>(rest > 1));
}

@inline
function highProduct(a: u64, b: u64): u64 {
  const first = (a >> 32) * <u32>b + ((<u64>(<u32>a) * <u32>b) >> 32);
  const second = <u64>(<u32>a) * (b >> 32) + <u32>first;
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}
