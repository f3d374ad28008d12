// The variants whose clusters differ from Lloyd's.
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { LloydKMeans } from './exact-variants.js';
import { hartiganWongStep } from './steps/hartigan-wong.js';
import { kMediansStep } from './steps/k-medians.js';
import { lloydStep } from './steps/lloyd.js';
import { macQueenStep } from './steps/mac-queen.js';
import { miniBatchStep } from './steps/mini-batch.js';
import { minusMinusStep } from './steps/minus-minus.js';
import { sameSizeStep } from './steps/same-size.js';
import { defineVariant, kMeansOptions, runStep } from './variant.js';

const { k, initialization, restarts, distance } = kMeansOptions;
const SEQUENTIAL = 'Time: rows × k × features for each pass, on one thread.';

/** k-means that updates the means after each single move. */
export const MacQueenKMeans = defineVariant({
  name: 'clustering.kmeans.MacQueenKMeans',
  aliases: ['macqueen', 'clustering.kmeans.KMeansMacQueen'],
  summary: 'k-means that visits the rows in order and updates both means after each move.',
  description: 'Clusters start without members, so the first row to join one replaces its first centre.',
  reference: 'MacQueen, Some Methods for Classification and Analysis of Multivariate Observations, 1967.',
  cost: `${SEQUENTIAL} Memory: linear in the data, plus k × features.`,
  options: kMeansOptions,
  step: macQueenStep,
});

/** k-means by single moves that lower the squared error. */
export const HartiganWongKMeans = defineVariant({
  name: 'clustering.kmeans.HartiganWongKMeans',
  aliases: ['hartiganwong', 'hartigan'],
  summary: "k-means by single moves that lower the squared error; it also escapes some of Lloyd's local optima.",
  description: 'The only row of a cluster is never moved.',
  reference: 'Hartigan and Wong, Algorithm AS 136: A K-Means Clustering Algorithm, Applied Statistics 28, 1979.',
  cost: `${SEQUENTIAL} Memory: linear in the data, plus k × features.`,
  needs: 'euclidean',
  options: { k, initialization, restarts },
  step: hartiganWongStep,
});

/** Gives each row to the nearest first centre, and stops. */
export const SingleAssignmentKMeans = defineVariant({
  name: 'clustering.kmeans.SingleAssignmentKMeans',
  aliases: ['singleassignment'],
  summary: 'Gives each row to the nearest of the first centres, which are not updated.',
  description: 'It labels rows by given centres, or shows how good an initialisation is.',
  reference: LloydKMeans.definition.reference,
  cost: 'Time: rows × k × features. Memory: linear in the data, plus k × features.',
  options: { k, initialization, restarts, distance },
  step: (run) => ({ ...lloydStep(run), hasStalled: () => true }),
  fit: (_options, attempt) => runStep(lloydStep, { ...attempt, problem: { ...attempt.problem, maxIterations: 1 } }),
});

/** k-means that leaves outliers out of the means. */
export const KMeansMinusMinus = defineVariant({
  name: 'clustering.kmeans.KMeansMinusMinus',
  aliases: ['kmeans--'],
  summary: 'k-means that leaves the rows furthest from their centres out of the means.',
  description: 'It also stops, with the reason "threshold", as soon as the summed distance of all rows goes up.',
  reference: 'Chawla and Gionis, k-means--: A Unified Approach to Clustering and Outlier Detection, SDM 2013.',
  cost: 'Time: rows × (k × features + log rows) for each pass. Memory: linear in the data, plus k × features.',
  options: {
    ...kMeansOptions,
    outliers: option(
      'kmeansmm.l',
      z.number().min(0).default(0.05),
      'The rows to leave out: below 1 a share, rounded up, else a count.',
    ),
    noiseCluster: option(
      'kmeansmm.noisecluster',
      z.boolean().default(false),
      'Report those rows as noise, and not in their nearest cluster.',
    ),
  },
  step: minusMinusStep,
});

/** Lloyd's algorithm with medians in place of means. */
export const KMediansLloyd = defineVariant({
  name: 'clustering.kmeans.KMediansLloyd',
  aliases: ['kmedians'],
  summary: "Lloyd's algorithm with each feature's median as the centre.",
  description:
    'Of an even count, the lower middle value is taken. As in ELKI, the default distance is the squared Euclidean; ' +
    'medians suit -distance manhattan.',
  reference: 'Bradley, Mangasarian and Street, Clustering via Concave Minimization, NIPS 1996.',
  cost: 'Time: rows × features × (k + log rows) for each pass. Memory: linear in the data, plus k × features.',
  options: kMeansOptions,
  step: kMediansStep,
});

/** k-means with clusters of equal size. */
export const SameSizeKMeans = defineVariant({
  name: 'clustering.kmeans.SameSizeKMeans',
  aliases: ['samesize', 'tutorial.clustering.SameSizeKMeans', 'tutorial.clustering.SameSizeKMeansAlgorithm'],
  summary: 'k-means with clusters whose sizes differ by at most one row.',
  description:
    'A row need not be in its nearest cluster. A saved model gives new rows to the nearest, whatever its size.',
  reference: 'Schubert, Same-size k-Means Variation, ELKI tutorial.',
  cost: `${SEQUENTIAL} Memory: 8 × k × rows bytes.`,
  options: kMeansOptions,
  step: sameSizeStep,
});

/** Approximate k-means that learns from small random batches. */
export const MiniBatchKMeans = defineVariant({
  name: 'clustering.kmeans.MiniBatchKMeans',
  aliases: ['minibatch'],
  summary: 'Approximate k-means that learns from small random batches, and then assigns all rows.',
  description: '-kmeans.maxiter and `iterations` count batches.',
  reference: 'Sculley, Web-Scale K-Means Clustering, WWW 2010.',
  cost: 'Time: batch size × k × features for each batch, and one pass over all rows. Memory: linear in the data, plus k × features.',
  options: {
    ...kMeansOptions,
    batchSize: option('minibatch.size', z.int().min(1).default(1024), 'Rows in a batch.'),
    patience: option(
      'minibatch.patience',
      z.int().min(1).default(10),
      'Stop after this many batches in which the smoothed cost has not fallen by 0.01%.',
    ),
  },
  step: miniBatchStep,
});
