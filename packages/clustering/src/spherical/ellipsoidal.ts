import { positionsOfLargest, type Result, type RunContext } from '@kdd/core';
import { anyVectors, defineAlgorithm } from '@kdd/database';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { initializationOption, kOption, maxIterationsOption, restartsSchema } from '../k-means-options.js';
import { alternatingSearch } from './alternating-search.js';
import { openBatch, type Batch } from './batch.js';
import { exactSearch } from './exact-search.js';
import { gapCurve, type GapPoint } from './gap.js';
import { predictByDirection } from './prediction.js';
import type { Problem } from './problem.js';
import { ellipsoidalResult, type EllipsoidalModel, type SphericalResult } from './result.js';
import type { Search } from './search.js';

/** What ellipsoidal k-means returns. */
export interface EllipsoidalResult extends SphericalResult<EllipsoidalModel> {
  /** The value that was used. */
  readonly s: number;
  /** The curve that s was chosen from, if it was `auto`. */
  readonly gap?: readonly GapPoint[];
}

/** The gap procedure clusters several data sets, so it gives each fewer starts. */
const MOST_GAP_RESTARTS = 10;

/** Clusters rows by direction, each cluster with feature weights of its own. Made for documents. */
export const Ellipsoidal = defineAlgorithm({
  name: 'clustering.kmeans.Ellipsoidal',
  summary: 'Clusters documents or embeddings by direction, each cluster weighting the features that mark it.',
  description:
    "Maximises the sum of each row's similarity to its cluster, which is the sum over the features of " +
    'weight^s × value × centroid. All-zero rows are left out. The exact update never empties a cluster; one that is ' +
    'empty all the same keeps its last centroid, with a warning. In a stream, each batch starts from the centroids ' +
    'of the batch before, matched by feature name.',
  reference: 'Dzogang, Marsala, Lesot and Rifqi, An Ellipsoidal K-Means for Document Clustering, ICDM 2012.',
  cost: 'Time: non-zeros × k for each pass of each start. Memory: the data once more, 12 × k × features bytes, and a third of that a thread.',
  input: anyVectors,
  options: {
    k: kOption(),
    s: option(
      'ellipsoidal.s',
      z.union([z.number().min(0).max(0.5), z.literal('auto')]).default(0.025),
      'How sharply a cluster selects features: 0 is spherical k-means, 0.5 keeps one. auto chooses by the gap procedure.',
    ),
    update: option(
      'ellipsoidal.update',
      z.enum(['exact', 'alternating']).default('exact'),
      "exact moves single rows and finds better clusters; alternating is the paper's update.",
    ),
    restarts: option(
      'kmeans.restarts',
      restartsSchema().optional(),
      'Number of random starts, of which the best is kept. By default 10, and up to 100 on small inputs.',
    ),
    maxIterations: maxIterationsOption(),
    threshold: option(
      'kmeans.threshold',
      z.number().min(0).default(1e-9),
      'A run ends when a pass raises the objective by no more than this.',
    ),
    initialization: initializationOption(),
    normalize: option('ellipsoidal.normalize', z.boolean().default(true), 'Scale each row to length 1 first.'),
    startRows: option(
      'ellipsoidal.startrows',
      z.boolean().default(false),
      'The first k rows of the first batch are the start, in place of the initialisation, and are not data.',
    ),
  },
  async run(options, context): Promise<EllipsoidalResult> {
    const batch = await openBatch(options, context);
    const search =
      options.update === 'exact' ? exactSearch(context) : alternatingSearch(context, { unitCentres: true });
    const restarts = options.restarts ?? defaultRestarts(batch.problem);
    const choice =
      options.s === 'auto'
        ? (keptS(context.previous) ?? (await chooseS(batch, { search, restarts }, context)))
        : { s: options.s };
    const fit = await batch.fit(search, { s: choice.s, restarts });
    return { ...ellipsoidalResult(batch.input, fit, batch), ...choice };
  },
  predict: (options, context) => predictByDirection(context, options),
});

/** Small inputs have the most local optima for their size, and starts on them cost next to nothing. */
function defaultRestarts({ rows, k }: Problem): number {
  const work = rows.values.length * (k + 8) + rows.dimensions * k * 4;
  return k === 1 ? 1 : Math.max(10, Math.min(100, Math.floor(4e7 / work)));
}

/** A stream keeps the s of its first batch, so that its clusters stay comparable. */
function keptS(previous: Result | undefined): { s: number } | undefined {
  return previous && 's' in previous && typeof previous.s === 'number' ? { s: previous.s } : undefined;
}

async function chooseS(
  batch: Batch,
  { search, restarts }: { readonly search: Search; readonly restarts: number },
  context: RunContext,
): Promise<{ s: number; gap: GapPoint[] }> {
  const survey = async (problem: Problem, grid: readonly number[]): Promise<number[]> =>
    search.survey(problem, { starts: await batch.startsFor(problem, Math.min(restarts, MOST_GAP_RESTARTS)), grid });
  const gap = await gapCurve(batch.problem, survey, context);
  const gaps = gap.map((point) => point.gap);
  const { s } = gap[positionsOfLargest(gaps, 1)[0]];
  context.note(`The gap procedure chose s = ${s}.`);
  return { s, gap };
}
