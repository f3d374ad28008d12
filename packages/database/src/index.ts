export * from './algorithm.js';
export { Association, type AssociatedValue } from './associations.js';
export * from './database-kind.js';
export * from './database.js';
export type * from './indexing/index-contract.js';
export {
  defineIndex,
  type IndexContext,
  type IndexFactory,
  type IndexOffer,
  type IndexSpec,
} from './indexing/index-kind.js';
export type { IndexStatistics } from './indexing/index-set.js';
export { linearScan } from './indexing/linear-scan.js';
export { defineSearch, type SearchJob } from './indexing/search-job.js';
export type * from './indexing/search.js';
export * from './input-type.js';
export * from './jobs.js';
export type { DatabaseObject, StoredObject } from './objects.js';
export type { KnnOptions, QueryOptions } from './queries/by-key.js';
export { NearestCollector } from './queries/collectors.js';
export type { KnnQuery } from './queries/knn-query.js';
export { createKnnTable } from './queries/list-memory.js';
export { requireFinite } from './queries/measurable.js';
export type { FlatNeighbourhoods, Neighbourhoods } from './queries/neighbourhoods.js';
export * from './queries/neighbours.js';
export type { QueryHints } from './queries/planner.js';
export type { RangeQuery } from './queries/range-query.js';
export { coresOf, growRegions } from './queries/regions.js';
export type { ReverseKnnQuery } from './queries/reverse-knn-query.js';
export type { Searcher } from './queries/searcher.js';
export { createSpanningTree, type SpanningTree, type SpanningTreeOptions } from './queries/spanning-tree.js';
export { Relation, type ObjectOf } from './relation.js';
export * from './updatable-database.js';
