import {
  isClusteringResult,
  isOutlierResult,
  type ClusteringResult,
  type Evaluation,
  type OutlierResult,
} from '@kdd/core';
import { defineEvaluator, type EvaluatorContext } from './evaluator.js';
import { contingencyOf, purity } from './external/contingency.js';
import { informationMeasures } from './external/information.js';
import { pairMeasures } from './external/pair-counting.js';
import { sweepScores } from './internal/sweep-scores.js';
import { rankingMeasures } from './outlier/ranking.js';
import { againstSmallestClass, scoresByClass } from './outlier/true-outliers.js';

/** Compares a result with the class labels, if there are any, and scores the clusterings of a sweep without them. */
export const AutomaticEvaluation = defineEvaluator({
  name: 'AutomaticEvaluation',
  summary: 'Compares a result with the class labels, if there are any, and scores the clusterings of a sweep.',
  description:
    'Against labels, noise counts as one cluster, and the smallest class is taken for the true outliers. Rows ' +
    'without a label, and rows that were left out, do not count. In a sweep it adds scores that need no labels, ' +
    'unless a result is mostly noise.',
  cost: 'About linear in the rows. The silhouette of a sweep is from a sample of 3√n rows, and at least 500.',
  async evaluate(_options, context) {
    const { result } = context;
    if (isOutlierResult(result)) return judgeScores(result, context);
    if (!isClusteringResult(result)) return undefined;
    const measures = { ...judgeClusters(result, context), ...(result.swept && (await sweepScores(result, context))) };
    return Object.keys(measures).length > 0 ? measures : undefined;
  },
});

/** One class, or a class for every row, says nothing about a result. */
const isTelling = (classes: number, rows: number): boolean => classes > 1 && classes < rows;

function judgeClusters({ assignment }: ClusteringResult, { relation }: EvaluatorContext): Evaluation | undefined {
  const { classLabels } = relation.source;
  const table = classLabels && contingencyOf(assignment, classLabels);
  if (!table || !isTelling(table.classSizes.length, table.total)) return undefined;
  const { ari, pairF1 } = pairMeasures(table);
  return { ari, nmi: informationMeasures(table).nmi, pairF1, purity: purity(table) };
}

function judgeScores(result: OutlierResult, context: EvaluatorContext): Evaluation | undefined {
  const classes = scoresByClass(result, context.relation.source);
  const rows = [...classes.values()].reduce((total, { length }) => total + length, 0);
  if (!isTelling(classes.size, rows)) return undefined;
  const { rocAuc, averagePrecision, precisionAtN } = rankingMeasures(againstSmallestClass(classes, context));
  return { rocAuc, averagePrecision, precisionAtN };
}

/** Evaluates nothing. */
export const NoAutomaticEvaluation = defineEvaluator({
  name: 'NoAutomaticEvaluation',
  summary: 'Evaluates nothing.',
  evaluate: () => undefined,
});
