export { pagedComponents } from './components.js';
export { MTreeFactory } from './mtree/factory.js';
export {
  MinimumEnlargementInsert,
  MLBDistSplit,
  MMRadSplit,
  MRadSplit,
  RandomSplit,
  type MetricEntries,
  type MTreeInsert,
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
  type BulkSplit,
} from './rstar/bulk.js';
export { RStarTreeFactory } from './rstar/factory.js';
export {
  ApproximativeLeastOverlapInsertionStrategy,
  CombinedInsertionStrategy,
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
export { TopologicalSplitter, type Halves, type SplitStrategy } from './rstar/split.js';
export { TreeIndex, type PathStep, type TreeLayout } from './tree-index.js';
