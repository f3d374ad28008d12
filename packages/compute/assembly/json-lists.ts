// Writes the entries of long lists as JSON, each with a comma before it. A writer returns where its text ends.
import { writeAscii, writeByte, writeBytes, writeNumber } from './json/write';
import { getF64, getI32, setI32 } from './shared/arrays';
import { BACKSLASH, CLOSE_BRACE, COLON, COMMA, OPEN_BRACKET, QUOTE } from './shared/ascii';

export { powers } from './json/shortest-decimal';

/** Where the text goes. */
export let text: usize = 0;
export let values: usize = 0;
/** A byte per value: whether `null` stands in its place. */
export let nulls: usize = 0;
/** Numbers of names, and where those of each itemset start. */
export let entries: usize = 0;
export let offsets: usize = 0;
/** The names, each quoted and with a comma before it, and the address of each. */
export let names: usize = 0;
export let nameStarts: usize = 0;

/** Fills `nameStarts`, and returns the length of the longest name. */
export function findNames(count: i32): i32 {
  let at = names;
  let longest = 0;
  setI32(nameStarts, 0, <i32>at);
  for (let name = 0; name < count; name++) {
    for (at += 2; load<u8>(at) != QUOTE; at++) if (load<u8>(at) == BACKSLASH) at++;
    setI32(nameStarts, name + 1, <i32>++at);
    longest = max(longest, <i32>at - getI32(nameStarts, name));
  }
  return longest;
}

export function writeNumbers(count: i32): usize {
  let out = text;
  for (let at = 0; at < count; at++) {
    out = load<u8>(nulls + at) ? writeAscii(out, ',null') : writeNumber(writeByte(out, COMMA), getF64(values, at));
  }
  return out;
}

/** Leaves out the zeros. */
export function writeNamedNumbers(count: i32): usize {
  let out = text;
  for (let at = 0; at < count; at++) {
    if (getF64(values, at) == 0) continue;
    out = writeNumber(writeByte(writeName(out, getI32(entries, at)), COLON), getF64(values, at));
  }
  return out;
}

/** The values are the supports. No set is empty. */
export function writeItemsets(count: i32): usize {
  let out = text;
  const first = getI32(offsets, 0);
  for (let set = 0; set < count; set++) {
    const list = (out = writeAscii(out, ',{"items":'));
    const end = getI32(offsets, set + 1) - first;
    for (let at = getI32(offsets, set) - first; at < end; at++) out = writeName(out, getI32(entries, at));
    writeByte(list, OPEN_BRACKET);
    out = writeByte(writeNumber(writeAscii(out, '],"support":'), getF64(values, set)), CLOSE_BRACE);
  }
  return out;
}

function writeName(out: usize, name: i32): usize {
  const start = getI32(nameStarts, name);
  return writeBytes(out, start, getI32(nameStarts, name + 1) - start);
}
