import { sum } from '@kdd/core';
import { SquaredEuclideanDistance } from '@kdd/distance';
import { defineEvaluator } from '../evaluator.js';
import { bindMeans, centredClusters, meansOf, spreadOf } from './centres.js';
import { noiseHandlingOption, noPenaltyOption } from './noise.js';

/** The Calinski-Harabasz index: the variance between clusters over that within them. High is good. */
export const VarianceRatioCriterion = defineEvaluator({
  name: 'clustering.internal.VarianceRatioCriterion',
  aliases: ['clustering.internal.EvaluateVarianceRatioCriteria', 'calinski-harabasz', 'CalinskiHarabasz'],
  summary: 'The Calinski-Harabasz index: the variance between clusters over that within them. High is good.',
  description: 'It needs two clusters and more rows than clusters, and is infinite if every cluster is one point.',
  reference: 'Caliński and Harabasz, A Dendrite Method for Cluster Analysis, Communications in Statistics 3, 1974.',
  cost: 'Linear in the data.',
  options: { noiseHandling: noiseHandlingOption('vrc'), noPenalty: noPenaltyOption('vrc') },
  async evaluate({ noiseHandling, noPenalty }, context) {
    const clusters = centredClusters('the Calinski-Harabasz index', noiseHandling, context);
    if (!clusters) return undefined;
    const { data, partition, means, noise } = clusters;
    const { count, members, starts, coverage } = partition;
    if (count < 2 || count === members.length) {
      context.note('There is no Calinski-Harabasz index where there are fewer than two clusters, or one for each row.');
      return noise;
    }
    const distance = SquaredEuclideanDistance();
    const within = sum(await spreadOf(clusters, { distance, power: 1 }, context));
    const centre = meansOf(data, { ...partition, count: 1, starts: Uint32Array.of(0, members.length) });
    const fromCentre = bindMeans(distance, centre, means);
    let between = 0;
    for (let c = 0; c < count; c++) between += (starts[c + 1] - starts[c]) * fromCentre(0, c);
    const ratio = between === 0 ? 0 : (between * (members.length - count)) / (within * (count - 1));
    return { calinskiHarabasz: ratio * (noPenalty ? 1 : coverage), ...noise };
  },
});
