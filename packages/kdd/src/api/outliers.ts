export type { NeighbourNeed } from '@kdd/database';
export {
  ABOD,
  COF,
  DBOutlierDetection,
  DBOutlierScore,
  FastABOD,
  HBOS,
  INFLO,
  IsolationForest,
  KNNWeightOutlier,
  LDOF,
  LOCI,
  LoOP,
  ODIN,
  SimplifiedLOF,
} from '@kdd/outlier';
