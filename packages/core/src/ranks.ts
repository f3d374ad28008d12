const SIGN = 0x80000000;
/** From this many values on, fewer passes pay for more counters. */
const MANY = 2 ** 14;

/** Each value's place in rising order, from 0. NaN comes last, and equal values keep their order. */
export function risingRanks(values: Float64Array): Uint32Array {
  const { buffer } = sortableWords(values);
  const digits = values.length < MANY ? new Uint8Array(buffer) : new Uint16Array(buffer);
  const stride = Float64Array.BYTES_PER_ELEMENT / digits.BYTES_PER_ELEMENT;
  const starts = new Uint32Array(256 ** digits.BYTES_PER_ELEMENT);
  let order = new Uint32Array(values.length);
  let spare = new Uint32Array(values.length);
  for (let at = 0; at < order.length; at++) order[at] = at;
  // A radix sort, from the lowest digit up. It is several times as quick as sorting with a comparator.
  for (let digit = 0; digit < stride; digit++) {
    sortByDigit({ digits: digits.subarray(digit), stride, starts }, order, spare);
    [order, spare] = [spare, order];
  }
  for (let rank = 0; rank < order.length; rank++) spare[order[rank]] = rank;
  return spare;
}

/** The values' bits, changed so that they rise as whole numbers of two words. */
function sortableWords(values: Float64Array): Int32Array {
  const words = new Int32Array(values.slice().buffer);
  for (let at = 0; at < values.length; at++) {
    const flip = values[at] < 0 ? -1 : 0;
    words[2 * at] = Number.isNaN(values[at]) ? -1 : words[2 * at] ^ flip;
    words[2 * at + 1] = Number.isNaN(values[at]) ? -1 : (words[2 * at + 1] | SIGN) ^ flip;
  }
  return words;
}

interface Pass {
  /** That of value i is at `i * stride`. */
  readonly digits: Uint8Array | Uint16Array;
  readonly stride: number;
  readonly starts: Uint32Array;
}

function sortByDigit({ digits, stride, starts }: Pass, order: Uint32Array, sorted: Uint32Array): void {
  starts.fill(0);
  for (let at = 0; at < digits.length; at += stride) starts[digits[at]]++;
  for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
  for (let at = order.length - 1; at >= 0; at--) sorted[--starts[digits[stride * order[at]]]] = order[at];
}
