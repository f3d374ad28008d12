import { isOutlierResult } from '@kdd/core';
import { option, regularExpression, type Option } from '@kdd/parameters';
import * as z from 'zod';
import { defineEvaluator, type EvaluatorContext } from '../evaluator.js';
import { rankingMeasures, type RankingMeasures } from './ranking.js';
import { againstPattern, againstSmallestClass, scoresByClass } from './true-outliers.js';

const COST = 'One sort of the scores.';
const CAMPOS =
  'Campos et al., On the Evaluation of Unsupervised Outlier Detection, Data Mining and Knowledge Discovery 30, 2016.';

const positiveOption = (flag: string, aliases?: readonly string[]): Option<z.ZodOptional<z.ZodString>> =>
  option(
    flag,
    regularExpression.optional(),
    'Searched for in the class label, to find the true outliers. By default they are the smallest class.',
    { aliases },
  );

function measure(
  { positive, n }: { readonly positive?: string; readonly n?: number },
  context: EvaluatorContext,
): RankingMeasures | undefined {
  const { result, relation, warn } = context;
  if (!isOutlierResult(result)) return undefined;
  const classes = scoresByClass(result, relation.source);
  if (classes.size < 2) {
    warn('The scores were not evaluated, which takes rows of two classes. Name the column with -columns.class.');
    return undefined;
  }
  const scores =
    positive === undefined ? againstSmallestClass(classes, context) : againstPattern(classes, positive, context);
  return scores && rankingMeasures(scores, n);
}

/** Judges outlier scores by ROC AUC, average precision, precision at n and the best F1. */
export const OutlierRankingEvaluation = defineEvaluator({
  name: 'outlier.OutlierRankingEvaluation',
  summary: 'Judges outlier scores against the class labels: ROC AUC, average precision, precision at n, maximum F1.',
  description: 'Tied rows share the places that they span. An infinite score is an ordinary highest or lowest one.',
  reference: CAMPOS,
  cost: COST,
  options: {
    positive: positiveOption('outliereval.positive'),
    n: option(
      'outliereval.n',
      z.int().min(1).optional(),
      'How many top rows the precision at n looks at. By default as many as there are true outliers.',
    ),
  },
  evaluate: measure,
});

/** The area under the ROC curve of outlier scores. */
export const OutlierROCCurve = defineEvaluator({
  name: 'outlier.OutlierROCCurve',
  aliases: ['rocauc', 'auroc'],
  summary: 'The area under the ROC curve: the chance that a true outlier ranks above another row. A tie counts half.',
  reference: 'Hanley and McNeil, The Meaning and Use of the Area under a ROC Curve, Radiology 143, 1982.',
  cost: COST,
  options: { positive: positiveOption('auroc.positive', ['rocauc.positive']) },
  evaluate(options, context) {
    const measures = measure(options, context);
    return measures && { rocAuc: measures.rocAuc };
  },
});

/** The area under the precision-recall curve of outlier scores. */
export const OutlierPrecisionRecallCurve = defineEvaluator({
  name: 'outlier.OutlierPrecisionRecallCurve',
  summary: 'The area under the precision-recall curve, taken in steps: the average precision.',
  reference: CAMPOS,
  cost: COST,
  options: { positive: positiveOption('precision.positive') },
  evaluate(options, context) {
    const measures = measure(options, context);
    return measures && { averagePrecision: measures.averagePrecision };
  },
});
