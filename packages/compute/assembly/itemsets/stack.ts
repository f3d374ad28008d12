// The search takes its memory from a stack, which holds the projections along one path.

const PAGE_BYTES: u64 = 65_536;
const MOST_PAGES: u64 = 65_534;

/** The first free byte. The kernel's constants lie in the first page. */
let top: usize = 65_536;
/** Set before the trap that ends a search for which there is no room. */
export let exhausted: bool = false;

export function stackTop(): usize {
  return top;
}

/** Frees all from an address on. */
export function release(address: usize): void {
  top = address;
}

/** Room for 32-bit words, which hold whatever was there before. */
export function reserve(words: u64): usize {
  const address = top;
  const end = <u64>address + 4 * words;
  if (end > PAGE_BYTES * memory.size()) growTo(end / PAGE_BYTES + 1);
  top = <usize>end;
  return address;
}

function growTo(pages: u64): void {
  exhausted = pages > MOST_PAGES || memory.grow(<i32>min(pages + pages / 4, MOST_PAGES) - memory.size()) < 0;
  if (exhausted) unreachable();
}
