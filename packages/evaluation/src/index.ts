import type { AnyFactory } from '@kdd/parameters';
import { AutomaticEvaluation, NoAutomaticEvaluation } from './automatic.js';
import { ByLabelOrAllInOneClustering } from './external/by-label.js';
import { EvaluateClustering } from './external/evaluate-clustering.js';
import { DaviesBouldinIndex } from './internal/davies-bouldin.js';
import { Silhouette } from './internal/silhouette.js';
import { SquaredErrors } from './internal/squared-errors.js';
import { VarianceRatioCriterion } from './internal/variance-ratio.js';
import { OutlierPrecisionRecallCurve, OutlierRankingEvaluation, OutlierROCCurve } from './outlier/evaluators.js';

export * from './automatic.js';
export * from './evaluator.js';
export * from './external/by-label.js';
export * from './external/evaluate-clustering.js';
export * from './internal/davies-bouldin.js';
export type { NoiseHandling } from './internal/partition.js';
export * from './internal/silhouette.js';
export * from './internal/squared-errors.js';
export * from './internal/variance-ratio.js';
export * from './jobs.js';
export * from './outlier/evaluators.js';

/** With the algorithm that stands for the class labels. */
export const evaluators: readonly AnyFactory[] = [
  AutomaticEvaluation,
  NoAutomaticEvaluation,
  EvaluateClustering,
  Silhouette,
  DaviesBouldinIndex,
  VarianceRatioCriterion,
  SquaredErrors,
  OutlierRankingEvaluation,
  OutlierROCCurve,
  OutlierPrecisionRecallCurve,
  ByLabelOrAllInOneClustering,
];
