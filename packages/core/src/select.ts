import type { IdRange } from './executor.js';

/** Ids with a number each, which are reordered together. */
export interface Keyed {
  readonly ids: Uint32Array;
  readonly keys: Float64Array | Int16Array;
}

export function swap({ ids, keys }: Keyed, a: number, b: number): void {
  const id = ids[a];
  const key = keys[a];
  ids[a] = ids[b];
  keys[a] = keys[b];
  ids[b] = id;
  keys[b] = key;
}

/** Selects the middle of a range, and returns it. */
export function selectMedian(keyed: Keyed, start: number, end: number): number {
  const middle = (start + end) >>> 1;
  selectAt(keyed, { start, end }, middle);
  return middle;
}

/**
 * Hoare's selection: leaves no larger key of a range before `middle` and no smaller one after it.
 * Scattered pivots keep it linear on sorted input, and stopping at equal keys does so on ties.
 */
export function selectAt(keyed: Keyed, { start, end }: IdRange, middle: number): void {
  const { keys } = keyed;
  for (let low = start, high = end - 1, state = end; low < high;) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const pivot = keys[low + ((state >>> 2) % (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i <= j) swap(keyed, i++, j--);
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
}
