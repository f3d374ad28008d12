import { sum } from '@kdd/core';
import { distanceOption, SquaredEuclideanDistance } from '@kdd/distance';
import { defineEvaluator } from '../evaluator.js';
import { centredClusters, spreadOf } from './centres.js';
import { noiseHandlingOption } from './noise.js';

/** The sum of the rows' squared distances from their cluster's mean. */
export const SquaredErrors = defineEvaluator({
  name: 'clustering.internal.SquaredErrors',
  aliases: ['clustering.internal.EvaluateSquaredErrors', 'sse'],
  summary: "The sum of the rows' squared distances from their cluster's mean, and the root of their average (RMSD).",
  description: 'It falls as clusters are added, so it compares results of equal k only.',
  reference: 'Lloyd, Least Squares Quantization in PCM, IEEE Transactions on Information Theory 28, 1982.',
  cost: 'Linear in the data.',
  options: {
    distance: distanceOption({
      flag: 'ssq.distance',
      default: SquaredEuclideanDistance,
      help: 'The distance from the mean. It is squared unless it is a square already.',
    }),
    noiseHandling: noiseHandlingOption('ssq'),
  },
  async evaluate({ distance, noiseHandling }, context) {
    const clusters = centredClusters('the squared error', noiseHandling, context);
    if (!clusters) return undefined;
    const { partition, noise } = clusters;
    if (partition.count === 0) return noise;
    const power = distance.minkowski?.squared ? 1 : 2;
    const squaredError = sum(await spreadOf(clusters, { distance, power }, context));
    return { squaredError, rmsd: Math.sqrt(squaredError / partition.members.length), ...noise };
  },
});
