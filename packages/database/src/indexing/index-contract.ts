import type { Bundle, Column, Job, RunContext } from '@kdd/core';
import type { Distance, Measure } from '@kdd/distance';
import type { SpanningTree } from '../queries/spanning-tree.js';
import type { NearestLists, Search, SearchScope, RangeSweep } from './search.js';

/** What an index is built on: a relation, which never changes. */
export interface IndexedObjects<C extends Column = Column> extends Bundle<C> {
  readonly size: number;
  /** 0 for strings. */
  readonly dimensions: number;
  /** Each object's id in its database. Keys rise, and unlike a relation's ids they last through deletes. */
  readonly keys: Uint32Array;
  /** The id of the object with a key, or −1. */
  idOfKey(key: number): number;
}

/** The kinds of query that an index can serve. */
export type QueryKind = 'distance' | 'range' | 'knn' | 'reverseKnn' | 'spanningTree';

/** What somebody is about to ask. */
export interface QueryRequest {
  readonly kind: QueryKind;
  readonly distance: Distance;
  /** For kNN and reverse kNN: how many neighbours, the object itself included. */
  readonly k?: number;
  /** For a range query, if there is one radius for all. */
  readonly radius?: number;
  /** Whether every object is asked about in one go. */
  readonly bulk: boolean;
  /** About how many queries there will be. */
  readonly queries: number;
}

/** Which objects to count. */
export interface CountRequest {
  readonly radius: number;
  /** Counting stops at this number. */
  readonly enough: number;
}

/** Which regions to grow. */
export interface RegionRequest {
  readonly radius: number;
  /** Per object: 1 if a region spreads from it, else 0. */
  readonly isCore: Uint8Array;
}

/** The inserts and deletes since an index was last used. Objects that stay keep their order, and new ones come last. */
export interface RelationChange {
  readonly before: IndexedObjects;
  readonly after: IndexedObjects;
  /** Ids in `before`, rising. */
  readonly deleted: readonly number[];
  /** Ids in `after`, rising. */
  readonly inserted: readonly number[];
}

/** The page traffic of an index. */
export interface PageStatistics {
  readonly logicalPageAccesses: number;
  readonly physicalReads: number;
  readonly physicalWrites: number;
}

/** A built index. Most need `serves` and `search` only. What it cannot answer is left to a scan. */
export interface Index<C extends Column = Column> {
  serves(request: QueryRequest): boolean;
  /** One traversal for kNN, range and counting alike. Returning nothing leaves these `queries` to a scan. */
  search?(scope: SearchScope<C>): Search | undefined;
  /** @internal How worker threads run `search`. Only kdd's own indexes can reach them. */
  readonly threaded?: { readonly job: Job<never, never, unknown>; readonly structure: unknown };
  /** @internal All ids, near ones together. Bulk queries go in this order, which keeps the processor's caches warm. */
  readonly order?: Uint32Array;
  /** @internal A quicker way to everybody's k nearest, or more. It also serves reverse kNN. */
  nearestTable?(distance: Distance, k: number, context: RunContext): NearestLists | Promise<NearestLists>;
  /** @internal A way to only the distance of everybody's k-th nearest. Returning nothing leaves it to the others. */
  kDistances?(distance: Distance, k: number, context: RunContext): Promise<Float64Array> | undefined;
  /** @internal A quicker way to the number of objects in range of each, itself included, but at most `enough`. */
  countWithin?(distance: Distance, request: CountRequest, context: RunContext): Uint32Array | Promise<Uint32Array>;
  /** @internal A range search that skips what it has handed out, which makes DBSCAN close to linear. */
  sweep?(distance: Distance, radius: number): RangeSweep;
  /** @internal A quicker way to `RangeQuery.regions`. Returning nothing leaves it to `sweep`. */
  regions?(distance: Distance, request: RegionRequest, context: RunContext): Promise<Int32Array> | undefined;
  /**
   * A minimum spanning tree in which no edge is shorter than its ends' core distances. Only such an index serves one.
   * @internal
   */
  spanningTree?(distance: Distance, coreDistances: Float64Array, context: RunContext): Promise<SpanningTree>;
  /** Answers distance queries by id. */
  measure?(distance: Distance): Measure;
  /** Follows inserts and deletes. Without it, the index is closed and built again when next needed. */
  update?(change: RelationChange, context: RunContext): void | Promise<void>;
  statistics?(): PageStatistics;
  resetStatistics?(): void;
  close?(): void | Promise<void>;
}
