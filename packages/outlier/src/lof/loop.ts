import { outlierScores, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm, type NeighbourNeed } from '@kdd/database';
import { distanceKind, distanceOption, type Distance } from '@kdd/distance';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { countOf, warnOfDuplicates } from '../shared/duplicates.js';
import { KNN_COST } from '../shared/neighbour-options.js';
import { erf } from './erf.js';

/** On evenly spaced data the factors are rounding noise, which scaling would blow up to high probabilities. */
const ROUNDING = 1e-12;

/** Local outlier probabilities. */
export const LoOP = defineAlgorithm({
  name: 'outlier.lof.LoOP',
  aliases: ['outlier.LoOP'],
  summary: 'A local density score like LOF, scaled to a probability of being an outlier, from 0 to 1.',
  description:
    'It takes exactly k neighbours; the earlier row wins a tie. An object with k or more duplicates scores 0, and ' +
    'any other with only such neighbours scores 1.',
  reference: 'Kriegel, Kröger, Schubert and Zimek: LoOP: local outlier probabilities. CIKM 2009',
  cost: KNN_COST,
  input: anyObjects,
  options: {
    k: option('loop.kcomp', z.int().min(1), 'Number of neighbours to compare with, not counting the object itself.', {
      aliases: ['loop.k'],
    }),
    distance: distanceOption({
      flag: 'loop.comparedistfunction',
      help: 'The distance that finds those neighbours.',
      aliases: ['distance'],
    }),
    referenceK: option(
      'loop.kref',
      z.int().min(1).optional(),
      'Number of neighbours that give a density, not counting the object itself. By default the same number.',
    ),
    referenceDistance: componentOption('loop.referencedistfunction', {
      kind: distanceKind,
      optional: true,
      help: 'The distance that gives a density. By default the same distance.',
    }),
    lambda: option('loop.lambda', z.number().positive().default(2), 'A larger value gives lower probabilities.'),
  },
  neighbours: (options) => [{ k: options.k, distance: options.distance }, referenceOf(options)],
  async run(options, { relation, forEach, warn }): Promise<OutlierResult> {
    const { k, distance, lambda } = options;
    const reference = referenceOf(options);
    relation.knn(distance).expect(k);
    const references = await relation.knn(reference.distance).all(reference.k);
    const same = reference.k === k && reference.distance === distance;
    const { starts, ends, ids } = (same ? references : await relation.knn(distance).all(k)).flat;

    const spreads = new Float64Array(relation.size);
    await forEach('Estimating densities', relation.size, (id) => {
      spreads[id] = rootMeanSquare(references.distances(id));
    });
    const factors = new Float64Array(relation.size);
    await forEach('Comparing densities', relation.size, (id) => {
      let total = 0;
      for (let i = starts[id]; i < ends[id]; i++) total += spreads[ids[i]];
      const around = total / k;
      factors[id] = spreads[id] > around * (1 + ROUNDING) ? spreads[id] / around - 1 : 0;
    });
    // One infinite factor would otherwise bring every other score down to 0.
    const scale = lambda * Math.SQRT2 * rootMeanSquare(factors.filter(Number.isFinite));

    warnOfDuplicates(warn, references, {
      effect: 'LoOP scores them 0',
      flag: options.referenceK === undefined ? 'loop.kcomp' : 'loop.kref',
      beside: { count: countOf(factors, Infinity), score: 1 },
    });
    const scoreOf = (id: number): number => (factors[id] === 0 ? 0 : erf(factors[id] / scale));
    return outlierScores(relation, scoreOf, { scoreName: 'Local Outlier Probability' });
  },
});

function referenceOf(options: NeighbourNeed & { referenceK?: number; referenceDistance?: Distance }): NeighbourNeed {
  return { k: options.referenceK ?? options.k, distance: options.referenceDistance ?? options.distance };
}

/** Scaled by the largest value, so that no square overflows. */
function rootMeanSquare(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  if (largest === 0 || largest === Infinity) return largest;
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] / largest) ** 2;
  return largest * Math.sqrt(squares / values.length);
}
