import type { RunContext } from '@kdd/core';
import type { Lists } from './read-items.js';

/** Each transaction's frequent items. An item is its rank by support, so 0 is the most frequent. */
export interface Transactions extends Lists {
  readonly size: number;
  /** Of each item. */
  readonly supports: Uint32Array;
  /** The feature that each item stands for. */
  readonly features: Uint32Array;
}

/** Leaves out the items below the minimum support, and numbers the others by rank. */
export async function rankItems(
  rows: Lists,
  { counts, minSupport }: { readonly counts: Uint32Array; readonly minSupport: number },
  { forEach }: RunContext,
): Promise<Transactions> {
  const frequent: number[] = [];
  for (let feature = 0; feature < counts.length; feature++) if (counts[feature] >= minSupport) frequent.push(feature);
  const features = Uint32Array.from(frequent.sort((a, b) => counts[b] - counts[a]));
  const supports = features.map((feature) => counts[feature]);
  const ranks = new Int32Array(counts.length).fill(-1);
  features.forEach((feature, rank) => (ranks[feature] = rank));

  const size = rows.offsets.length - 1;
  const offsets = new Uint32Array(size + 1);
  const entries = new Uint32Array(supports.reduce((total, support) => total + support, 0));
  await forEach('Ranking items', size, (id) => {
    let end = offsets[id];
    for (let at = rows.offsets[id]; at < rows.offsets[id + 1]; at++) {
      const rank = ranks[rows.entries[at]];
      if (rank >= 0) entries[end++] = rank;
    }
    sortRange(entries, offsets[id], end);
    offsets[id + 1] = end;
  });
  return { size, offsets, entries, supports, features };
}

/** Up to this length insertion beats the cost of making a view to sort. */
const SHORT_RANGE = 24;

export function sortRange(values: Uint32Array, start: number, end: number): void {
  if (end - start > SHORT_RANGE) return void values.subarray(start, end).sort();
  for (let next = start + 1; next < end; next++) {
    const value = values[next];
    let at = next;
    for (; at > start && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
