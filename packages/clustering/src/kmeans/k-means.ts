import { restoreDistance } from '@kdd/distance';
import type { Algorithm } from '@kdd/database';
import type { CreateStep } from './driver.js';
import {
  HamerlyKMeans,
  KDTreeFilteringKMeans,
  LloydKMeans,
  ShallotKMeans,
  SimplifiedElkanKMeans,
  YinYangKMeans,
} from './exact-variants.js';
import type { Problem } from './problem.js';
import { defineVariant, kMeansOptions, runStep, variantOf, type Variant } from './variant.js';

/** k-means by the fastest exact variant for the data's shape. */
export const KMeans = defineVariant({
  name: 'clustering.kmeans.KMeans',
  aliases: ['kmeans', 'k-means'],
  summary: 'k-means, by the fastest exact variant for the shape of the data.',
  description:
    "The clusters are those of Lloyd's algorithm, and the result's `variant` says what ran. The lowest cluster wins a " +
    'tie, and an emptied cluster keeps its last centre, with a warning. In a stream, each batch starts from the ' +
    'centres of the batch before, matched by feature name.',
  reference: LloydKMeans.definition.reference,
  cost: 'Time: at most rows × k × features for each pass. Memory: bounds of up to 256 MB, or the size of the data.',
  options: kMeansOptions,
  step: (run) => fastestStep(run),
  async fit(_options, attempt) {
    return { ...(await runStep(fastestStep, attempt)), variant: fastestFor(attempt.problem).definition.name };
  },
});

export const fastestStep: CreateStep = (run) => (variantOf(fastestFor(run.problem)) as Variant).createStep(run);

/** Doubles that bounds may take, unless the data is larger still: 256 MB. */
const BOUNDS_BUDGET = 2 ** 25;
/** Multiplications in a pass that take less time than any shortcut does to set up. */
const LITTLE_WORK = 2 ** 14;
const MOST_TREE_FEATURES = 4;
const MOST_TREE_ROWS = 10_000_000;
/** From here on, a distance costs so much more than a bound that one bound per centre pays. */
const LEAST_ELKAN_FEATURES = 48;
/** Trying so few centres at once in SIMD is as quick as choosing among them. */
const FEW_CENTRES = 32;

function fastestFor({ rows, k, distance }: Problem): Algorithm {
  const { size, dimensions } = rows;
  if (k === 1 || (typeof distance === 'object' && !restoreDistance(distance).isMetric)) return LloydKMeans({ k });
  if (rows.values.length * k <= LITTLE_WORK) return LloydKMeans({ k });
  const isDense = rows.type === 'dense';
  if (isDense && distance === 'euclidean' && dimensions <= MOST_TREE_FEATURES && size <= MOST_TREE_ROWS) {
    return KDTreeFilteringKMeans({ k, leafSize: 16 });
  }
  const pairsAreCheap = k * k * dimensions <= 4 * rows.values.length && k * k <= BOUNDS_BUDGET;
  const isNarrow = dimensions < LEAST_ELKAN_FEATURES;
  if (pairsAreCheap && isNarrow) return k <= FEW_CENTRES ? HamerlyKMeans({ k }) : ShallotKMeans({ k });
  const boundsPerRow = Math.floor(Math.max(BOUNDS_BUDGET, Math.min(rows.values.length, 2 ** 28)) / size);
  if (k <= boundsPerRow && (k <= FEW_CENTRES || !isNarrow)) return SimplifiedElkanKMeans({ k });
  return YinYangKMeans({ k, groups: Math.max(1, Math.min(boundsPerRow, Math.ceil(k / 10))) });
}
