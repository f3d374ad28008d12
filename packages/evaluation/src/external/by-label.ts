import { clustering, type ClusteringResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';

/** The class labels as a clustering. */
export const ByLabelOrAllInOneClustering = defineAlgorithm({
  name: 'clustering.trivial.ByLabelOrAllInOneClustering',
  aliases: ['bylabel'],
  summary: 'Makes a cluster of each class label: the reference that results are compared with.',
  description: 'Rows without a label are left out. If the data has no labels at all, it is one cluster.',
  cost: 'Linear in the rows.',
  input: anyObjects,
  run(_options, { relation: { source, rows } }): ClusteringResult<{ readonly label: string }> {
    const labelOf = (row: number): string => source.classLabels?.[row] ?? 'all';
    const labelled = rows.filter((row) => labelOf(row) !== '');
    const labels = [...new Set(Array.from(labelled, labelOf))];
    const numbers = new Map(labels.map((label, number) => [label, number]));
    const clusterOf = labelled.map((row) => numbers.get(labelOf(row)) ?? 0);
    const models = labels.map((label) => ({ label }));
    return clustering({ source, rows: labelled }, clusterOf, models);
  },
});
