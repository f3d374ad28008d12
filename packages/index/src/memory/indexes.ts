export { InMemoryInvertedIndex } from './inverted/inverted-index.js';
export { MemoryKDTree, MinimalisticMemoryKDTree, SmallMemoryKDTree } from './kd/kd-trees.js';
export { CoverTree, SimplifiedCoverTree } from './metric/cover-trees.js';
export { VPTree } from './metric/vp-tree.js';
export { PrecomputedDistanceMatrix } from './precomputed/distance-matrix.js';
export { MaterializeKNNPreprocessor } from './precomputed/materialized-knn.js';
export { BlockedScan } from './scan/blocked-scan.js';
