import { anyVectors, defineAlgorithm } from '@kdd/database';
import { option } from '@kdd/parameters';
import { initializationOption, kOption, maxIterationsOption, restartsSchema } from '../k-means-options.js';
import { alternatingSearch } from './alternating-search.js';
import { openBatch } from './batch.js';
import { sphericalResult, type SphericalResult } from './result.js';

/** k-means by direction: rows join the centroid with which they have the largest dot product. */
export const SphericalKMeans = defineAlgorithm({
  name: 'clustering.kmeans.spherical.SphericalKMeans',
  summary: 'k-means by direction: each row joins the centroid with which it has the largest dot product.',
  description:
    'A centroid is the sum of its rows, scaled to length 1. As in ELKI, neither the rows nor the first centres are ' +
    'normalised, so longer rows count for more; the filter LengthNormalization makes them count alike. The lowest ' +
    'cluster wins a tie, an emptied cluster keeps its last centroid, and all-zero rows are left out. In a stream, ' +
    'each batch starts from the centroids of the batch before, matched by feature name.',
  reference:
    'Dhillon and Modha, Concept Decompositions for Large Sparse Text Data Using Clustering, Machine Learning 42, 2001.',
  cost: 'Time: non-zeros × k for each pass of each start. Memory: about 30 × k × features bytes a thread.',
  input: anyVectors,
  options: {
    k: kOption(),
    restarts: option('kmeans.restarts', restartsSchema().default(1), 'Number of random starts; the best is kept.'),
    maxIterations: maxIterationsOption(),
    initialization: initializationOption(),
  },
  async run({ restarts, ...options }, context): Promise<SphericalResult> {
    const batch = await openBatch({ ...options, threshold: 0, normalize: false, startRows: false }, context);
    const fit = await batch.fit(alternatingSearch(context, { unitCentres: false }), { s: 0, restarts });
    return sphericalResult(batch.input, fit, batch);
  },
});
