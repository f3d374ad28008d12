import { isClustering } from '@kdd/core';
import { adjustedRandIndex, contingencyOf, normalizedMutualInformation } from './contingency.js';
import { defineEvaluator } from './evaluator.js';

/** Compares a result with the class labels, if there are any. */
export const AutomaticEvaluation = defineEvaluator({
  name: 'AutomaticEvaluation',
  summary: 'Compares a result with the class labels, if there are any.',
  description: 'Noise counts as one cluster. Rows without a label, and rows that were left out, do not count.',
  evaluate(_options, { result, relation }) {
    const { classLabels } = relation.source;
    if (!classLabels || !isClustering(result)) return undefined;
    const rows = [...classLabels.keys()].filter((row) => classLabels[row] !== '' && result.assignment[row] !== null);
    const table = contingencyOf(
      rows.map((row) => result.assignment[row]),
      rows.map((row) => classLabels[row]),
    );
    // One class, or a class for every row, says nothing about a clustering.
    if (table.classSizes.length < 2 || table.classSizes.length === table.total) return undefined;
    return { nmi: normalizedMutualInformation(table), ari: adjustedRandIndex(table) };
  },
});

/** Evaluates nothing. */
export const NoAutomaticEvaluation = defineEvaluator({
  name: 'NoAutomaticEvaluation',
  summary: 'Evaluates nothing.',
  evaluate: () => undefined,
});
