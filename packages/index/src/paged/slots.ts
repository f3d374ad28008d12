const SHORT_RUN = 12;

/** 0, 1, …, count − 1. */
export function allSlots(count: number): Uint32Array {
  const slots = new Uint32Array(count);
  for (let slot = 0; slot < count; slot++) slots[slot] = slot;
  return slots;
}

/** The slots by rising key; equal keys keep their order. A merge sort, as `sort` with a comparator dominated inserts. */
export function sortedSlots(count: number, keyOf: (slot: number) => number): Uint32Array {
  const keys = new Float64Array(count);
  let from = allSlots(count);
  let to: Uint32Array = new Uint32Array(count);
  for (let slot = 0; slot < count; slot++) {
    const key = (keys[slot] = keyOf(slot));
    const runStart = slot - (slot % SHORT_RUN);
    let at = slot;
    for (; at > runStart && keys[from[at - 1]] > key; at--) from[at] = from[at - 1];
    from[at] = slot;
  }
  for (let run = SHORT_RUN; run < count; run *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < count; start += 2 * run) {
      const middle = Math.min(start + run, count);
      const end = Math.min(middle + run, count);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takeRight = left === middle || (right < end && keys[from[right]] < keys[from[left]]);
        to[at] = takeRight ? from[right++] : from[left++];
      }
    }
  }
  return from;
}
