import type { VectorColumn } from '@kdd/core';
import { anyVectors, defineAlgorithm, type AlgorithmContext } from '@kdd/database';
import { option, type OptionValues } from '@kdd/parameters';
import { FirstK } from '../initialization/first-k.js';
import { Predefined } from '../initialization/predefined.js';
import { restartsSchema } from '../k-means-options.js';
import { byAngle } from '../kmeans/steps/by-angle.js';
import { elkanStep } from '../kmeans/steps/elkan.js';
import { hamerlyStep } from '../kmeans/steps/hamerly.js';
import { lloydStep } from '../kmeans/steps/lloyd.js';
import { asInnerStep, kMeansOptions, varianceOption } from '../kmeans/variant.js';
import { alternatingSearch } from './alternating-search.js';
import { openBatch } from './batch.js';
import { boundedSearch } from './bounded-search.js';
import { predictByDirection } from './prediction.js';
import { sphericalResult, type SphericalResult } from './result.js';
import type { Fitter } from './search.js';

const { k, maxIterations, initialization } = kMeansOptions;
const restarts = option('kmeans.restarts', restartsSchema().default(1), 'Number of random starts; the best is kept.');
const options = { k, restarts, maxIterations, initialization };

/**
 * A long first centre takes the rows of a shorter one, whatever their direction, and leaves its cluster empty.
 * Only the starts that are meant to repeat ELKI's result are left so.
 */
const scalingOf = ({ initialization }: OptionValues<typeof options>): { unitCentres: boolean } => ({
  unitCentres: ![FirstK, Predefined].some(({ definition }) => definition.name === initialization.definition.name),
});

async function cluster(
  search: Fitter,
  settings: OptionValues<typeof options>,
  context: AlgorithmContext<VectorColumn>,
): Promise<SphericalResult> {
  const batch = await openBatch({ ...settings, threshold: 0, normalize: false, startRows: false }, context);
  return sphericalResult(batch.input, await batch.fit(search, { s: 0, restarts: settings.restarts }), batch);
}

const predict = (
  _options: unknown,
  context: AlgorithmContext<VectorColumn> & { readonly fit: SphericalResult },
): Promise<SphericalResult> => predictByDirection(context, { normalize: false });

/** k-means by direction: rows join the centroid with which they have the largest dot product. */
export const SphericalKMeans = asInnerStep(
  () => ({ needs: 'angular', createStep: byAngle(lloydStep) }),
  defineAlgorithm({
    name: 'clustering.kmeans.spherical.SphericalKMeans',
    summary: 'k-means by direction: each row joins the centroid with which it has the largest dot product.',
    description:
      'A centroid is the sum of its rows, scaled to length 1. As in ELKI, the rows are not normalised, so longer ' +
      'ones count for more; the filter LengthNormalization makes them count alike. The first centres are scaled to ' +
      'length 1 except, as in ELKI, those of FirstK and Predefined. The lowest ' +
      'cluster wins a tie, an emptied cluster keeps its last centroid, and all-zero rows are left out. In a stream, ' +
      'each batch starts from the centroids of the batch before, matched by feature name.',
    reference:
      'Dhillon and Modha, Concept Decompositions for Large Sparse Text Data Using Clustering, Machine Learning 42, 2001.',
    cost: 'Time: non-zeros × k for each pass of each start. Memory: about 30 × k × features bytes a thread.',
    input: anyVectors,
    options,
    run: (settings, context) => cluster(alternatingSearch(context, scalingOf(settings)), settings, context),
    predict,
  }),
);

const bounded = {
  reference: 'Schubert, Lang and Feher, Accelerating Spherical k-Means, SISAP 2021.',
  input: anyVectors,
  options: { ...options, varstat: varianceOption() },
  predict,
};

/** Spherical k-means with a bound on the angle between each row and centroid. */
export const SphericalElkanKMeans = asInnerStep(
  () => ({ needs: 'angular', createStep: byAngle(elkanStep) }),
  defineAlgorithm({
    ...bounded,
    name: 'clustering.kmeans.spherical.SphericalElkanKMeans',
    aliases: ['sphericalelkan'],
    summary: "The clusters of SphericalKMeans, found with Elkan's bounds on the angles.",
    cost: 'Time: at most non-zeros × k + k² × features for each pass. Memory: 8 × k × rows bytes, and the centroids.',
    run: (settings, context) => cluster(boundedSearch(elkanStep, context, scalingOf(settings)), settings, context),
  }),
);

/** Spherical k-means with two bounds on angles per row. */
export const SphericalHamerlyKMeans = asInnerStep(
  () => ({ needs: 'angular', createStep: byAngle(hamerlyStep) }),
  defineAlgorithm({
    ...bounded,
    name: 'clustering.kmeans.spherical.SphericalHamerlyKMeans',
    aliases: ['sphericalhamerly'],
    summary: "The clusters of SphericalKMeans, found with Hamerly's bounds on the angles.",
    cost: 'Time: at most non-zeros × k + k² × features for each pass. Memory: 16 bytes a row, and the centroids.',
    run: (settings, context) => cluster(boundedSearch(hamerlyStep, context, scalingOf(settings)), settings, context),
  }),
);
