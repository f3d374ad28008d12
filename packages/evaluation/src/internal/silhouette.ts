import { formatCount, isClusteringResult, plural, selectObjects, splitIntoRanges, sum } from '@kdd/core';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineEvaluator } from '../evaluator.js';
import { noiseHandlingOption, noPenaltyOption, reportNoise } from './noise.js';
import { partitionOf } from './partition.js';
import { silhouetteJob } from './silhouette-job.js';

/** A few milliseconds of work. */
const VALUES_PER_RANGE = 2 ** 20;

/** How much nearer rows are to their own cluster than to the next, from −1 to 1. */
export const Silhouette = defineEvaluator({
  name: 'clustering.internal.Silhouette',
  aliases: ['clustering.internal.EvaluateSilhouette'],
  summary: 'How much nearer rows are to their own cluster than to the next, from −1 to 1. High is good.',
  description: 'The only row of a cluster scores 0. With fewer than two clusters there is no score.',
  reference:
    'Rousseeuw, Silhouettes: A Graphical Aid to the Interpretation and Validation of Cluster Analysis, Journal of ' +
    'Computational and Applied Mathematics 20, 1987.',
  cost: 'Time: the square of the sample size. Memory: a copy of the sample.',
  options: {
    distance: distanceOption({ flag: 'silhouette.distance' }),
    noiseHandling: noiseHandlingOption('silhouette'),
    noPenalty: noPenaltyOption('silhouette'),
    sampleSize: option(
      'silhouette.sample',
      z.int().min(0).default(10_000),
      'Larger data is scored on a random sample of this many rows; 0 for all rows.',
    ),
  },
  async evaluate({ distance, noiseHandling, noPenalty, sampleSize }, context) {
    const { result, relation } = context;
    if (!isClusteringResult(result)) return undefined;
    const sampled = sampleSize > 0 && sampleSize < relation.size;
    // The stream is the same for every result, so that all are judged on the same rows.
    const sample = sampled ? context.random('silhouette').sample(relation.size, sampleSize) : undefined;
    const request = { result, relation, noiseHandling, sample };
    const { count, members, starts, coverage } = partitionOf(request);
    const noise = reportNoise('the silhouette', request, context);
    if (count < 2) {
      context.note(`There is no silhouette where ${sampled ? 'the sample has' : 'there are'} fewer than two clusters.`);
      return noise;
    }
    if (sampled) {
      context.note(`The silhouette is from a sample of ${formatCount(sampleSize)} of ${plural(relation.size, 'row')}.`);
    }
    const data = selectObjects(relation.data, members);
    const values = data.type === 'bits' ? data.words.length : data.values.length;
    const sums = await context.parallel('Silhouette', silhouetteJob, {
      shared: { data, starts, distance: distance.portable },
      inputs: splitIntoRanges(data.size, Math.ceil(VALUES_PER_RANGE / (values + 64 * data.size))),
    });
    return { silhouette: (sum(sums) / data.size) * (noPenalty ? 1 : coverage), ...noise };
  },
});
