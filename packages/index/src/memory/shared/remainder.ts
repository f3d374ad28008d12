import type { Collector, Search, RangeSweep } from '@kdd/database';
import type { CopyChains } from './copies.js';

/** What a sweep through a tree has not yet handed out. */
export class Remainder {
  /** Per object. */
  readonly taken: Uint8Array;
  /** Per node: how many of its own objects and of its children are left. At 0, a search skips it. */
  readonly left: Uint32Array;
  private readonly nodeOf: Uint32Array;

  /** Node 0 is the root. Call `add` for every object in the tree. */
  constructor(
    private readonly parents: Uint32Array,
    size: number,
  ) {
    this.taken = new Uint8Array(size);
    this.nodeOf = new Uint32Array(size);
    this.left = new Uint32Array(parents.length);
  }

  add(id: number, node: number): void {
    this.nodeOf[id] = node;
    while (this.left[node]++ === 0 && node !== 0) node = this.parents[node];
  }

  take(id: number): void {
    this.taken[id] = 1;
    for (let node = this.nodeOf[id]; --this.left[node] === 0 && node !== 0;) node = this.parents[node];
  }

  putBack(id: number): void {
    this.taken[id] = 0;
    this.add(id, this.nodeOf[id]);
  }
}

/** A search of a tree's originals that passes over those that the remainder has lost. */
export interface PartialSearch {
  readonly search: Search;
  readonly remainder: Remainder;
  readonly copies: CopyChains;
}

interface SweepParts {
  readonly copies: CopyChains;
  readonly radius: number;
  readonly remainder: Pick<Remainder, 'take'>;
}

/** A sweep from a search of the originals that passes over what the remainder has lost. */
export function sweepOf(search: Search, { copies: { next }, radius, remainder }: SweepParts): RangeSweep {
  let receiver: (id: number) => void;
  const collector: Collector = {
    limit: radius,
    offer(original, distance) {
      if (distance > radius) return;
      remainder.take(original);
      receiver(original);
      for (let id = next[original]; id !== 0; id = next[id]) receiver(id);
    },
  };
  return (id, take) => {
    receiver = take;
    search(id, collector);
  };
}
