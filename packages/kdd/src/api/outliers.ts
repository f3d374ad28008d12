export { isOutlierResult, outlierScores, type OutlierResult } from '@kdd/core';
export {
  ABOD,
  COF,
  DBOutlierDetection,
  DBOutlierScore,
  FastABOD,
  HBOS,
  INFLO,
  IsolationForest,
  KNNOutlier,
  KNNWeightOutlier,
  LDOF,
  LOCI,
  LOF,
  LoOP,
  ODIN,
  SimplifiedLOF,
} from '@kdd/outlier';
