import type { Column, DenseColumn } from '@kdd/core';
import type { DistanceFunction } from '@kdd/distance';

/** Receives what a search finds, and decides what to keep: the k nearest, all in a radius, or only their number. */
export interface Collector {
  /**
   * Objects farther away than this are not wanted; those at exactly this distance are, so prune on `>` only.
   * It falls as objects are offered. Once it is below 0, nothing more is wanted.
   */
  readonly limit: number;
  /** Offer each object once at most, in any order, with the distance that a scan would compute. */
  offer(id: number, distance: number): void;
}

/** Offers every object that is within the collector's limit of object `query` of the scope's `queries`. */
export type Search = (query: number, collector: Collector) => void;

/** Hands `take` each object within the radius of object `id` that no earlier call has handed out, in any order. */
export type RangeSweep = (id: number, take: (id: number) => void) => void;

/** What a search compares, and how. */
export interface SearchScope<C extends Column = Column> {
  readonly distance: DistanceFunction;
  /** The indexed objects. */
  readonly data: C;
  /** `data` itself for queries by id, or else other objects, which are dense if the data is. */
  readonly queries: [C] extends [DenseColumn] ? DenseColumn : Column;
}

/** Every object's k nearest, itself not excepted, by rising distance and then id. Those of `id` start at `id * k`. */
export interface KnnTable {
  readonly k: number;
  readonly ids: Uint32Array;
  readonly distances: Float64Array;
}

/** A table whose lists may lie in an order of the index's own, and may serve several equal objects. */
export interface NearestLists extends KnnTable {
  /** Per object: the number of its list. By default, its id. */
  readonly listOf?: Uint32Array;
  /** All ids, in the order of their lists. */
  readonly order?: Uint32Array;
}

/** Lists of neighbours, which may have gaps between them. That of `id` lies from `starts[id]` up to `ends[id]`. */
export interface NeighbourLists {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly ids: Uint32Array;
  readonly distances: Float64Array;
}
