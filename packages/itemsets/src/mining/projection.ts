/** The items that can extend an itemset. */
export interface Extensions {
  /** Those in every transaction that holds the set. They leave its support as it is, so they need no search. */
  readonly perfect: readonly number[];
  /** The other frequent ones, in rising order. */
  readonly items: readonly number[];
  /** The set's support with each of `items`. */
  readonly supports: readonly number[];
}

/** The transactions that hold an itemset, in the form that a depth-first miner keeps them in. */
export interface Projection extends Extensions {
  /**
   * Adds the item at a position to the set; only the items before it can extend the result. A call ends the life of
   * the projection that the last call returned, and of all that came from it.
   */
  project(position: number): Projection;
}

/** Divides the frequent items by whether they keep a set's support. `counts` is by item. */
export function extensionsOf(frequent: Iterable<number>, counts: Uint32Array, support: number): Extensions {
  const perfect: number[] = [];
  const items: number[] = [];
  const supports: number[] = [];
  for (const item of frequent) {
    if (counts[item] === support) perfect.push(item);
    else {
      items.push(item);
      supports.push(counts[item]);
    }
  }
  return { perfect, items, supports };
}
