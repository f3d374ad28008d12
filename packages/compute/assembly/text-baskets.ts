// Reads a basket of items from each line of text. A line that is in any way unusual is left to the caller.
import { spellingAt } from './itemsets/spellings';
import { getI32, setI32 } from './shared/arrays';
import { LF, SPACE, TAB } from './shared/ascii';
import { renumberList } from './shared/lists';

export { forgetSpellings, pool, slots, spellingCount, starts } from './itemsets/spellings';

const FIRST_WIDE = 0xc2;
const IRREGULAR: usize = 0;

export let text: usize = 0;
/** A byte per byte value: whether it separates items, and whether it is unusual at the start of an item or a line. */
export let separators: usize = 0;
export let quotes: usize = 0;
export let commentMarks: usize = 0;
/** The feature of each spelling. */
export let features: usize = 0;
/** The baskets' items, where each basket ends among them, and its line. */
export let entries: usize = 0;
export let ends: usize = 0;
export let lines: usize = 0;
/** The first line that was not taken: where in the text it starts, and its number. */
export let stop: usize = 0;
export let line: i32 = 1;
let entryCount = 0;

/** Returns the number of baskets, whose entries are spellings. A line without items is none. */
export function scanBaskets(start: usize, end: usize): i32 {
  let count = 0;
  entryCount = 0;
  for (stop = start; stop < end; line++) {
    const before = entryCount;
    const next = scanLine(text + stop);
    if (next == IRREGULAR) break;
    stop = next - text;
    if (entryCount == before) continue;
    setI32(ends, count, entryCount);
    setI32(lines, count++, line);
  }
  return count;
}

/** Makes each basket's entries its features, rising and distinct, and returns their total. The ends start at `base`. */
export function numberBaskets(count: i32, base: i32): i32 {
  let total = 0;
  for (let basket = 0, start = 0; basket < count; basket++) {
    const end = getI32(ends, basket);
    total += renumberList(entries + 4 * start, end - start, features, entries + 4 * total);
    setI32(ends, basket, base + total);
    start = end;
  }
  return total;
}

/** Returns where the next line starts. */
function scanLine(at: usize): usize {
  while (isBlank(load<u8>(at))) at++;
  if (load<u8>(commentMarks + load<u8>(at))) return IRREGULAR;
  for (let byte = <i32>load<u8>(at); byte != LF; byte = load<u8>(at)) {
    if (load<u8>(quotes + byte)) return IRREGULAR;
    if (load<u8>(separators + byte) || isBlank(byte)) at++;
    else if ((at = scanItem(at)) == IRREGULAR) return IRREGULAR;
  }
  return at + 1;
}

function scanItem(start: usize): usize {
  let at = start;
  for (let byte = <i32>load<u8>(at); byte != LF && !load<u8>(separators + byte); byte = load<u8>(++at)) {
    if (byte < SPACE ? byte != TAB : byte >= FIRST_WIDE && isWideSpace(at)) return IRREGULAR;
  }
  let end = at;
  while (isBlank(load<u8>(end - 1))) end--;
  setI32(entries, entryCount++, spellingAt(start, <i32>(end - start)));
  return at;
}

function isBlank(byte: i32): bool {
  return byte == SPACE || byte == TAB;
}

/** Whether the character here is one of Unicode's other spaces, or a mark of punctuation that lies among them. */
function isWideSpace(at: usize): bool {
  const bytes = bswap(load<u32>(at)) >> 8;
  const isPunctuation = bytes >= 0xe28080 && bytes <= 0xe2819f;
  return bytes >> 8 == 0xc2a0 || bytes == 0xe19a80 || isPunctuation || bytes == 0xe38080 || bytes == 0xefbbbf;
}
