import { anyObjects, defineAlgorithm, type AlgorithmContext } from '@kdd/database';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { BUILD } from '../initialization/build.js';
import { RandomlyChosen } from '../initialization/randomly-chosen.js';
import {
  assignToRows,
  findMedoids,
  fittedResult,
  predictByMedoids,
  prepareMedoids,
  type MedoidSettings,
} from './driver.js';
import { medoidOptions } from './options.js';
import type { MedoidsResult } from './result.js';
import { eagerDescent, steepestDescent, type Search } from './searches.js';

const MATRIX_COST = 'Memory: 8 n² bytes, for up to 23,170 rows.';

const swapping =
  (search: Search) =>
  async (settings: MedoidSettings, context: AlgorithmContext): Promise<MedoidsResult> => {
    const { input, start } = await prepareMedoids(settings, context);
    const remedy = 'Use -algorithm CLARA, which works on samples.';
    const fit = await findMedoids({ ...settings, data: input.data, search, start, remedy }, context);
    return fittedResult(input, { ...fit, ...(await assignToRows(input, fit.ids, context)) }, context);
  };

/** Partitioning Around Medoids: k rows stand for the clusters, under any distance. */
export const PAM = defineAlgorithm({
  name: 'clustering.kmedoids.PAM',
  aliases: ['clustering.kmeans.KMedoidsPAM'],
  summary: 'Finds k rows, the medoids, with the least sum of distances to all rows. It works with any distance.',
  description: 'Each pass makes the best swap of a medoid with another row. FastPAM1 gives the same result sooner.',
  reference: 'Kaufman and Rousseeuw, Clustering by Means of Medoids, 1987.',
  cost: `Time: k n² for each swap. ${MATRIX_COST}`,
  input: anyObjects,
  options: medoidOptions(BUILD),
  run: swapping(steepestDescent('oneByOne')),
  predict: predictByMedoids,
});

/** PAM's result, about k times sooner. */
export const FastPAM1 = defineAlgorithm({
  name: 'clustering.kmedoids.FastPAM1',
  aliases: ['clustering.kmeans.KMedoidsFastPAM1'],
  summary: "Gives PAM's result about k times sooner, by rating a row against all medoids at once.",
  reference: 'Schubert and Rousseeuw, Faster k-Medoids Clustering, SISAP 2019.',
  cost: `Time: n² for each swap. ${MATRIX_COST}`,
  input: anyObjects,
  options: medoidOptions(BUILD),
  run: swapping(steepestDescent('allAtOnce')),
  predict: predictByMedoids,
});

/** k-medoids that makes each improving swap at once: as good as PAM, and far quicker. */
export const FasterPAM = defineAlgorithm({
  name: 'clustering.kmedoids.FasterPAM',
  aliases: ['kmedoids', 'k-medoids'],
  summary: 'k-medoids that makes each improving swap at once: about as good as PAM, and far quicker.',
  description: "It tries the rows in order. As with PAM's result, no single swap can improve its own.",
  reference: 'Schubert and Rousseeuw, Fast and Eager k-Medoids Clustering, Information Systems 101, 2021.',
  cost: `Time: n² for each of a few passes. ${MATRIX_COST}`,
  input: anyObjects,
  options: {
    ...medoidOptions(RandomlyChosen),
    fastTolerance: option(
      'pam.fasttol',
      z.number().min(0).max(1).optional(),
      "Accepted for ELKI's command lines. It has no effect, as every improving swap is made.",
    ),
  },
  run({ fastTolerance, ...settings }, context): Promise<MedoidsResult> {
    if (fastTolerance !== undefined) context.warn('-pam.fasttol has no effect: FasterPAM makes every improving swap.');
    return swapping(eagerDescent)(settings, context);
  },
  predict: predictByMedoids,
});
