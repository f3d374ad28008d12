import { renumberItems, type Lists } from '@kdd/compute';
import type { RunContext } from '@kdd/core';

/** Each transaction's frequent items. An item is its rank by support, so 0 is the most frequent. */
export interface Transactions extends Lists {
  readonly size: number;
  /** Of each item. */
  readonly supports: Uint32Array;
  /** The item that each feature is, or −1 if it is rare. */
  readonly ranks: Int32Array;
}

/** Leaves out the items below the minimum support, and numbers the others by rank. */
export async function rankItems(
  rows: Lists,
  { counts, minSupport }: { readonly counts: Uint32Array; readonly minSupport: number },
  context: RunContext,
): Promise<Transactions> {
  const frequent: number[] = [];
  for (let feature = 0; feature < counts.length; feature++) if (counts[feature] >= minSupport) frequent.push(feature);
  frequent.sort((a, b) => counts[b] - counts[a]);
  const supports = new Uint32Array(frequent.length);
  const ranks = new Int32Array(counts.length).fill(-1);
  for (let rank = 0; rank < frequent.length; rank++) {
    supports[rank] = counts[frequent[rank]];
    ranks[frequent[rank]] = rank;
  }
  return { ...(await renumberItems(rows, ranks, context)), size: rows.offsets.length - 1, supports, ranks };
}
