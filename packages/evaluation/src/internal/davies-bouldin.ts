import { mean } from '@kdd/core';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineEvaluator } from '../evaluator.js';
import { bindMeans, centredClusters, spreadOf } from './centres.js';
import { noiseHandlingOption } from './noise.js';

/** How wide clusters are against the distance between them. Low is good. */
export const DaviesBouldinIndex = defineEvaluator({
  name: 'clustering.internal.DaviesBouldinIndex',
  aliases: ['clustering.internal.EvaluateDaviesBouldin', 'davies-bouldin', 'DaviesBouldin'],
  summary: 'How wide each cluster and its worst neighbour are against the distance between their means. Low is good.',
  description: 'It needs two clusters, and is infinite if two of some width have the same mean.',
  reference: 'Davies and Bouldin, A Cluster Separation Measure, IEEE TPAMI 1, 1979.',
  cost: 'Linear in the data, plus a distance for each pair of clusters.',
  options: {
    distance: distanceOption({ flag: 'davies-bouldin.distance' }),
    noiseHandling: noiseHandlingOption('davies-bouldin'),
    p: option(
      'davies-bouldin.p',
      z.number().positive().default(1),
      "A cluster's width is this power mean of its rows' distances from its mean.",
    ),
  },
  async evaluate({ distance, noiseHandling, p }, context) {
    const clusters = centredClusters('the Davies-Bouldin index', noiseHandling, context);
    if (!clusters) return undefined;
    const { partition, means, noise } = clusters;
    const { count, starts } = partition;
    if (count < 2) {
      context.note('There is no Davies-Bouldin index where there are fewer than two clusters.');
      return noise;
    }
    const sums = await spreadOf(clusters, { distance, power: p }, context);
    const widths = sums.map((total, cluster) => (total / (starts[cluster + 1] - starts[cluster])) ** (1 / p));
    const between = bindMeans(distance, means, means);
    const worst = new Float64Array(count);
    await context.forEach('Comparing clusters', count, (a) => {
      // Two points have a ratio of 0, which spares the pairs among rows of noise.
      for (let b = 0; b < count && widths[a] > 0; b++) {
        if (b === a) continue;
        const ratio = (widths[a] + widths[b]) / between(a, b);
        worst[a] = Math.max(worst[a], ratio);
        worst[b] = Math.max(worst[b], ratio);
      }
    });
    return { daviesBouldin: mean(worst), ...noise };
  },
});
