const SIGN = 1 << 31;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** A record is the low and the high word of a value, then its position. */
const WORDS = 3;

/**
 * The positions of some values from the lowest up, with NaN last. Equal values keep their order. It is a radix sort,
 * which is several times as quick as sorting with a comparator.
 */
export function risingOrder(values: Float64Array): Uint32Array {
  // The keys move with the positions, as looking each one up would miss the cache.
  let records = recordsOf(values);
  let spare: Int32Array = new Int32Array(records.length);
  for (const word of [0, 1]) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      sortByDigit(records, spare, { word, shift, starts: startsOf(countDigits(records, word, shift)) });
      [records, spare] = [spare, records];
    }
  }
  const order = new Uint32Array(values.length);
  for (let rank = 0; rank < order.length; rank++) order[rank] = records[WORDS * rank + 2];
  return order;
}

/** Each value's place in `risingOrder`, from 0. */
export function risingRanks(values: Float64Array): Uint32Array {
  const order = risingOrder(values);
  const ranks = new Uint32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}

/** As unsigned numbers, the words rise with the values. Both zeros get the same. */
function recordsOf(values: Float64Array): Int32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const records = new Int32Array(WORDS * values.length);
  for (let at = 0; at < values.length; at++) {
    const flip = values[at] < 0 ? -1 : 0;
    records[WORDS * at] = Number.isNaN(values[at]) ? -1 : words[2 * at] ^ flip;
    records[WORDS * at + 1] = Number.isNaN(values[at]) ? -1 : (words[2 * at + 1] | SIGN) ^ flip;
    records[WORDS * at + 2] = at;
  }
  return records;
}

function countDigits(records: Int32Array, word: number, shift: number): Uint32Array {
  const counts = new Uint32Array(DIGITS);
  for (let at = word; at < records.length; at += WORDS) counts[(records[at] >>> shift) & (DIGITS - 1)]++;
  return counts;
}

function startsOf(counts: Uint32Array): Uint32Array {
  const starts = new Uint32Array(DIGITS);
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] = starts[digit - 1] + counts[digit - 1];
  return starts;
}

interface Pass {
  readonly word: number;
  readonly shift: number;
  /** Per digit: the next free record. */
  readonly starts: Uint32Array;
}

function sortByDigit(records: Int32Array, sorted: Int32Array, { word, shift, starts }: Pass): void {
  for (let from = 0; from < records.length; from += WORDS) {
    const to = WORDS * starts[(records[from + word] >>> shift) & (DIGITS - 1)]++;
    sorted[to] = records[from];
    sorted[to + 1] = records[from + 1];
    sorted[to + 2] = records[from + 2];
  }
}
