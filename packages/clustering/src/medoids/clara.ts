import { createRandom, KddError, plural, selectObjects, type Random, type RandomSource } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { BUILD } from '../initialization/build.js';
import type { Assignment } from './distances.js';
import { assignToRows, findMedoids, fittedResult, predictByMedoids, prepareMedoids, type MedoidFit } from './driver.js';
import { medoidOptions } from './options.js';
import type { MedoidsResult } from './result.js';
import { steepestDescent } from './searches.js';

/** k-medoids for large data: PAM on samples. */
export const CLARA = defineAlgorithm({
  name: 'clustering.kmedoids.CLARA',
  aliases: ['clustering.kmeans.CLARA'],
  summary: 'k-medoids for large data: runs PAM on samples, and keeps the medoids that suit all rows best.',
  description: 'The default sample is small; one of 1000 rows still takes little time, and finds better medoids.',
  reference: 'Kaufman and Rousseeuw, Clustering Large Data Sets, Pattern Recognition in Practice II, 1986.',
  cost: 'For each sample, FastPAM1 on it and k distances for every row. Memory is linear in n.',
  input: anyObjects,
  options: {
    ...medoidOptions(BUILD),
    samples: option('clara.samples', z.int().min(1).default(5), 'Number of samples.'),
    sampleSize: option(
      'clara.samplesize',
      z.number().positive().optional(),
      'Rows in a sample or, up to 1, their share of all rows. By default 40 + 2 k.',
    ),
    independent: option(
      'clara.independent',
      z.boolean().default(false),
      'Do not put the best medoids so far into each sample.',
    ),
    seed: option('clara.random', z.int().optional(), "Seed of the samples, in place of the task's -seed."),
  },
  async run({ samples, sampleSize, independent, seed, ...settings }, context): Promise<MedoidsResult> {
    const { input, start: resumed } = await prepareMedoids(settings, context);
    const { size } = input.data;
    const count = rowsPerSample(sampleSize, settings.k, size);
    const draws = seed === undefined ? context.random('clara') : createRandom(seed);

    async function trySample(number: number, kept: readonly number[] = []): Promise<MedoidFit & Assignment> {
      const sample = drawSample(draws, { size, count, kept });
      const random: RandomSource = (...labels) => context.random('clara', number, ...labels);
      const request = {
        ...settings,
        data: selectObjects(input.data, sample),
        search: steepestDescent('allAtOnce'),
        // In a stream the clusters must keep their numbers.
        start: resumed && kept.map((id) => sample.indexOf(id)),
        remedy: 'Use a smaller -clara.samplesize.',
      };
      const fit = await findMedoids(request, { ...context, random });
      const ids = fit.ids.map((position) => sample[position]);
      return { ...fit, ids, ...(await assignToRows(input, ids, context)) };
    }

    let best = await trySample(0, resumed);
    for (let number = 1; number < samples; number++) {
      const fit = await trySample(number, independent ? resumed : best.ids);
      if (fit.cost < best.cost) best = fit;
    }
    return fittedResult(input, best, context);
  },
  predict: predictByMedoids,
});

function rowsPerSample(wanted: number | undefined, k: number, size: number): number {
  const rows = wanted === undefined ? 40 + 2 * k : wanted <= 1 ? wanted * size : wanted;
  const count = Math.min(size, Math.round(rows));
  if (count >= k) return count;
  throw new KddError('KDD_PARAMETER', `A sample of ${plural(count, 'row')} cannot hold ${plural(k, 'medoid')}.`, {
    remedy: 'Use a larger -clara.samplesize.',
  });
}

/** `count` ids below `size` in rising order, with the `kept` ones among them. */
function drawSample(
  random: Random,
  { size, count, kept }: { readonly size: number; readonly count: number; readonly kept: readonly number[] },
): number[] {
  return [...new Set([...kept, ...random.sample(size, count)])].slice(0, count).sort((a, b) => a - b);
}
