import { KddError } from '@kdd/core';
import type { Collector } from '../indexing/search.js';
import type { Neighbours } from './neighbours.js';

/** From this length on, moving a block beats moving values one by one. */
const LONG_LIST = 96;

/** Keeps the k nearest, sorted. The lower id wins a tie, so the order of the offers does not matter. */
export class NearestCollector implements Collector {
  limit = Infinity;
  length = 0;
  readonly ids: Uint32Array;
  readonly distances: Float64Array;

  constructor(readonly k: number) {
    this.ids = new Uint32Array(k);
    this.distances = new Float64Array(k);
  }

  reset(): this {
    this.limit = Infinity;
    this.length = 0;
    return this;
  }

  offer(id: number, distance: number): void {
    const { ids, distances, k } = this;
    if (this.length < k) this.length++;
    else if (distance > this.limit || (distance === this.limit && id > ids[k - 1])) return;
    let slot = this.length > LONG_LIST ? this.shiftFarther(distance) : this.length - 1;
    for (; slot > 0 && distances[slot - 1] > distance; slot--) {
      ids[slot] = ids[slot - 1];
      distances[slot] = distances[slot - 1];
    }
    distances[slot] = distance;
    for (; slot > 0 && distances[slot - 1] === distance && ids[slot - 1] > id; slot--) ids[slot] = ids[slot - 1];
    ids[slot] = id;
    if (this.length === k) this.limit = distances[k - 1];
  }

  assertFull(): void {
    if (this.length === this.k) return;
    throw new KddError('KDD_PLUGIN', `An index found ${this.length} of ${this.k} nearest neighbours.`, {
      remedy: "Its search must offer every object within the collector's limit.",
    });
  }

  /** Moves all that are farther than `distance` up by one, and returns the slot that this frees. */
  private shiftFarther(distance: number): number {
    let low = 0;
    for (let high = this.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.distances[middle] > distance) high = middle;
      else low = middle + 1;
    }
    this.ids.copyWithin(low + 1, low, this.length - 1);
    this.distances.copyWithin(low + 1, low, this.length - 1);
    return low;
  }
}

/** Fills a list with all that are in range, unsorted. */
export class RangeCollector implements Collector {
  constructor(
    readonly limit: number,
    private readonly found: Neighbours,
  ) {
    found.clear();
  }

  offer(id: number, distance: number): void {
    if (distance <= this.limit) this.found.add(id, distance);
  }
}

/** Counts those in range, and ends the search when there are enough. */
export class CountCollector implements Collector {
  limit = Infinity;
  count = 0;

  constructor(private readonly enough: number) {}

  reset(radius: number): this {
    this.limit = radius;
    this.count = 0;
    return this;
  }

  offer(_id: number, distance: number): void {
    if (distance <= this.limit && ++this.count >= this.enough) this.limit = -1;
  }
}
