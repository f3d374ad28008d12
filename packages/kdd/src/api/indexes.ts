export {
  BlockedScan,
  CoverTree,
  InMemoryInvertedIndex,
  MaterializeKNNPreprocessor,
  MemoryKDTree,
  MinimalisticMemoryKDTree,
  PrecomputedDistanceMatrix,
  SimplifiedCoverTree,
  SmallMemoryKDTree,
  VPTree,
} from '@kdd/index';
