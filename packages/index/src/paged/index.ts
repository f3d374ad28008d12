export { pagedComponents } from './components.js';
export { MTreeFactory } from './mtree/factory.js';
export {
  MinimumEnlargementInsert,
  MLBDistSplit,
  MMRadSplit,
  MRadSplit,
  RandomSplit,
  type MetricEntries,
  mTreeInsertKind,
  type MTreeInsert,
  mTreeSplitKind,
  type MTreeSplit,
} from './mtree/strategies.js';
export {
  LRUCachePageFileFactory,
  MemoryPageFileFactory,
  PersistentPageFileFactory,
  treeIndexOptions,
  type PageFileFactory,
  type PageSettings,
  type TreeIndexOptions,
} from './page-files.js';
export { type TreeNode } from './pages/tree-node.js';
export { type Boxes } from './rstar/boxes.js';
export {
  FileOrderBulkSplit,
  MaxExtensionBulkSplit,
  OneDimSortBulkSplit,
  SortTileRecursiveBulkSplit,
  bulkSplitKind,
  type BulkSplit,
} from './rstar/bulk.js';
export { RStarTreeFactory } from './rstar/factory.js';
export {
  ApproximativeLeastOverlapInsertionStrategy,
  CombinedInsertionStrategy,
  LeastEnlargementInsertionStrategy,
  LeastEnlargementWithAreaInsertionStrategy,
  LeastOverlapInsertionStrategy,
  insertionStrategyKind,
  type InsertionStrategy,
} from './rstar/insertion.js';
export {
  CloseReinsert,
  FarReinsert,
  LimitedReinsertOverflowTreatment,
  SplitOnlyOverflowTreatment,
  overflowTreatmentKind,
  type OverflowTreatment,
  reinsertStrategyKind,
  type ReinsertStrategy,
} from './rstar/overflow.js';
export { RTreeQuadraticSplit } from './rstar/quadratic-split.js';
export { TopologicalSplitter, type Halves, splitStrategyKind, type SplitStrategy } from './rstar/split.js';
export { FileLock, nameOfRival, type Rival } from './disk/file-lock.js';
export { TreeIndex, type PathStep, type TreeLayout } from './tree-index.js';
