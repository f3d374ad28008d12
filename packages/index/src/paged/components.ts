import type { AnyFactory } from '@kdd/parameters';
import { MTreeFactory } from './mtree/factory.js';
import { MinimumEnlargementInsert, MLBDistSplit, MMRadSplit, MRadSplit, RandomSplit } from './mtree/strategies.js';
import { LRUCachePageFileFactory, MemoryPageFileFactory, PersistentPageFileFactory } from './page-files.js';
import {
  FileOrderBulkSplit,
  MaxExtensionBulkSplit,
  OneDimSortBulkSplit,
  SortTileRecursiveBulkSplit,
} from './rstar/bulk.js';
import { RStarTreeFactory } from './rstar/factory.js';
import {
  ApproximativeLeastOverlapInsertionStrategy,
  CombinedInsertionStrategy,
  LeastEnlargementInsertionStrategy,
  LeastEnlargementWithAreaInsertionStrategy,
  LeastOverlapInsertionStrategy,
} from './rstar/insertion.js';
import {
  CloseReinsert,
  FarReinsert,
  LimitedReinsertOverflowTreatment,
  SplitOnlyOverflowTreatment,
} from './rstar/overflow.js';
import { RTreeQuadraticSplit } from './rstar/quadratic-split.js';
import { TopologicalSplitter } from './rstar/split.js';

/** The paged trees, with their page files and strategies. */
export const pagedComponents: readonly AnyFactory[] = [
  MTreeFactory,
  MinimumEnlargementInsert,
  MLBDistSplit,
  MMRadSplit,
  MRadSplit,
  RandomSplit,
  LRUCachePageFileFactory,
  MemoryPageFileFactory,
  PersistentPageFileFactory,
  FileOrderBulkSplit,
  MaxExtensionBulkSplit,
  OneDimSortBulkSplit,
  SortTileRecursiveBulkSplit,
  RStarTreeFactory,
  ApproximativeLeastOverlapInsertionStrategy,
  CombinedInsertionStrategy,
  LeastEnlargementInsertionStrategy,
  LeastEnlargementWithAreaInsertionStrategy,
  LeastOverlapInsertionStrategy,
  CloseReinsert,
  FarReinsert,
  LimitedReinsertOverflowTreatment,
  SplitOnlyOverflowTreatment,
  RTreeQuadraticSplit,
  TopologicalSplitter,
];
