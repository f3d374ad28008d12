// Numbers the distinct byte strings that it is given, in that order.
import { getI32, setI32 } from '../shared/arrays';
import { LF } from '../shared/ascii';

const FIRST_SLOTS = 1 << 12;

/** The spellings, each followed by a line feed, and where in there each starts. */
export let pool: usize = 0;
export let starts: usize = 0;
/** A hash table, at most half full, of their numbers plus one. */
export let slots: usize = 0;
export let spellingCount: i32 = 0;
let slotCount = FIRST_SLOTS;

export function forgetSpellings(): void {
  spellingCount = 0;
  rehash(FIRST_SLOTS);
}

export function spellingAt(text: usize, length: i32): i32 {
  const slot = slotOf(text, length);
  if (getI32(slots, slot) > 0) return getI32(slots, slot) - 1;
  const start = getI32(starts, spellingCount);
  memory.copy(pool + start, text, length);
  store<u8>(pool + start + length, LF);
  setI32(starts, ++spellingCount, start + length + 1);
  setI32(slots, slot, spellingCount);
  if (2 * spellingCount > slotCount) rehash(2 * slotCount);
  return spellingCount - 1;
}

function rehash(size: i32): void {
  slotCount = size;
  memory.fill(slots, 0, 4 * size);
  for (let spelling = 0; spelling < spellingCount; spelling++) {
    const start = getI32(starts, spelling);
    setI32(slots, slotOf(pool + start, getI32(starts, spelling + 1) - start - 1), spelling + 1);
  }
}

/** The slot that holds a text, or else the free one for it. */
function slotOf(text: usize, length: i32): i32 {
  let hash = <u64>length;
  for (let at = 0; at < length; at += 8) hash = (hash ^ (hash >> 32) ^ wordAt(text, at, length)) * 0x9e3779b97f4a7c15;
  let slot = <i32>(hash >> (1 + clz<u64>(slotCount)));
  while (getI32(slots, slot) > 0 && !spells(getI32(slots, slot) - 1, text, length)) slot = (slot + 1) & (slotCount - 1);
  return slot;
}

function spells(spelling: i32, text: usize, length: i32): bool {
  const start = getI32(starts, spelling);
  if (getI32(starts, spelling + 1) - start - 1 != length) return false;
  for (let at = 0; at < length; at += 8) if (wordAt(pool + start, at, length) != wordAt(text, at, length)) return false;
  return true;
}

/** Eight bytes, with zeros for those past the end. */
@inline
function wordAt(text: usize, at: i32, length: i32): u64 {
  return load<u64>(text + at) & (u64.MAX_VALUE >> (8 * max(0, at + 8 - length)));
}
