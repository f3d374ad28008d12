export {
  ByLabelOrAllInOneClustering,
  DaviesBouldinIndex,
  EvaluateClustering,
  OutlierPrecisionRecallCurve,
  OutlierRankingEvaluation,
  OutlierROCCurve,
  Silhouette,
  SquaredErrors,
  VarianceRatioCriterion,
  type NoiseHandling,
} from '@kdd/evaluation';
