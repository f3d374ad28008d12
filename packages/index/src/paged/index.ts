export { pagedComponents } from './components.js';
export { MTreeFactory } from './mtree/factory.js';
export {
  MinimumEnlargementInsert,
  MLBDistSplit,
  MMRadSplit,
  MRadSplit,
  RandomSplit,
  type MTreeInsert,
  type MTreeSplit,
} from './mtree/strategies.js';
export {
  LRUCachePageFileFactory,
  MemoryPageFileFactory,
  PersistentPageFileFactory,
  type PageFileFactory,
} from './page-files.js';
export {
  FileOrderBulkSplit,
  MaxExtensionBulkSplit,
  OneDimSortBulkSplit,
  SortTileRecursiveBulkSplit,
  type BulkSplit,
} from './rstar/bulk.js';
export { RStarTreeFactory } from './rstar/factory.js';
export {
  ApproximativeLeastOverlapInsertionStrategy,
  CombinedInsertionStrategy,
  LeastEnlargementInsertionStrategy,
  LeastEnlargementWithAreaInsertionStrategy,
  LeastOverlapInsertionStrategy,
  type InsertionStrategy,
} from './rstar/insertion.js';
export {
  CloseReinsert,
  FarReinsert,
  LimitedReinsertOverflowTreatment,
  SplitOnlyOverflowTreatment,
  type OverflowTreatment,
  type ReinsertStrategy,
} from './rstar/overflow.js';
export { RTreeQuadraticSplit } from './rstar/quadratic-split.js';
export { TopologicalSplitter, type SplitStrategy } from './rstar/split.js';
export { FileLock, nameOfRival, type Rival } from './disk/file-lock.js';
