import { outlierScores, plural, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm, type Neighbourhoods } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';

/** The local outlier factor. */
export const LOF = defineAlgorithm({
  name: 'outlier.lof.LOF',
  aliases: ['outlier.LOF'],
  summary: "Scores each object by how much denser its neighbours' surroundings are than its own. About 1 is normal.",
  description:
    'Objects tied with the k-th neighbour are neighbours too. An object with k or more duplicates is infinitely ' +
    'dense and scores 1, and any other that has it as a neighbour scores Infinity.',
  reference: 'Breunig, Kriegel, Ng and Sander: LOF: identifying density-based local outliers. SIGMOD 2000',
  cost: 'One kNN query an object: about n log n with an index, n² without. Memory n·k.',
  input: anyObjects,
  options: {
    k: option('lof.k', z.int().min(1), 'Number of neighbours, not counting the object itself.'),
    distance: distanceOption(),
  },
  async run({ k, distance }, { relation, forEach, warn }): Promise<OutlierResult> {
    // Which duplicates are an object's neighbours makes no difference to its infinite density.
    const neighbours = await relation.knn(distance).all(k, { ties: 'nonzero' });
    const { offsets, ids, distances } = neighbours.flat;
    const kDistances = new Float64Array(relation.size).map((_, id) => neighbours.kDistance(id));

    const densities = new Float64Array(relation.size);
    await forEach('Estimating densities', relation.size, (id) => {
      let reach = 0;
      for (let i = offsets[id]; i < offsets[id + 1]; i++) reach += Math.max(distances[i], kDistances[ids[i]]);
      densities[id] = (offsets[id + 1] - offsets[id]) / reach;
    });

    const factors = new Float64Array(relation.size);
    await forEach('Comparing densities', relation.size, (id) => {
      let total = 0;
      for (let i = offsets[id]; i < offsets[id + 1]; i++) total += densities[ids[i]];
      const around = total / (offsets[id + 1] - offsets[id]);
      factors[id] = densities[id] === Infinity || around === densities[id] ? 1 : around / densities[id];
    });

    const duplicates = duplicateWarning(neighbours, factors);
    if (duplicates) warn(duplicates);
    return outlierScores(relation, (id) => factors[id], { scoreName: 'Local Outlier Factor' });
  },
});

function duplicateWarning(neighbours: Neighbourhoods, factors: Float64Array): string | undefined {
  const duplicates = factors.filter((_, id) => neighbours.kDistance(id) === 0).length;
  if (duplicates === 0) return undefined;
  const infinite = factors.filter((factor) => factor === Infinity).length;
  const beside = infinite === 0 ? '' : `, and ${plural(infinite, 'row')} near them Infinity`;
  return (
    `${plural(duplicates, 'row')} have ${neighbours.k} or more duplicates each, so LOF scores them 1${beside}. ` +
    'Remove duplicate rows, or choose a -lof.k above the number of copies.'
  );
}
