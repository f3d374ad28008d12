import { outlierScores, plural, sharedFloat64, sharedUint32, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm, Neighbours, type AlgorithmContext } from '@kdd/database';
import { distanceOption, type Distance } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { countOf } from '../shared/duplicates.js';
import { LIMITS, requireAffordable } from '../shared/limits.js';
import { mapObjects } from '../shared/object-job.js';
import { lociJob, type LociWork } from './loci-job.js';

const BYTES_PER_NEIGHBOUR = 12;
const SAMPLED_OBJECTS = 256;

/** The local correlation integral, computed exactly. */
export const LOCI = defineAlgorithm({
  name: 'outlier.lof.LOCI',
  aliases: ['outlier.LOCI'],
  summary: 'Scores each object by how far its density falls below that around it, at any radius. Above 3 is outlying.',
  description:
    'The score is the largest MDEF in standard deviations. An object with fewer than nmin objects within rmax ' +
    'scores Infinity.',
  reference:
    'Papadimitriou, Kitagawa, Gibbons and Faloutsos: LOCI: fast outlier detection using the local correlation ' +
    'integral. ICDE 2003',
  cost: `With m objects within rmax of each: time n·m², so up to n³, and memory n·m. ${LIMITS}`,
  input: anyObjects,
  options: {
    rmax: option('loci.rmax', z.number().positive(), 'The largest radius to try.'),
    nmin: option(
      'loci.nmin',
      z.int().min(0).default(20),
      'The fewest objects that a radius must hold, itself included.',
    ),
    alpha: option('loci.alpha', z.number().positive().max(1).default(0.5), 'The share of a radius in which to count.'),
    distance: distanceOption(),
  },
  async run({ rmax, nmin, alpha, distance }, context): Promise<OutlierResult> {
    const { relation, warn } = context;
    const lists = await listsWithin(rmax, distance, context);
    const work = { size: relation.size, lists, rmax, nmin, alpha };
    const scores = await mapObjects(context, 'Comparing densities at every radius', lociJob, work);

    const alone = countOf(scores, Infinity);
    if (alone > 0) {
      warn(
        `LOCI scores ${plural(alone, 'row')} Infinity, for having fewer than ${nmin} rows within ${rmax}. ` +
          (nmin > relation.size ? 'Lower -loci.nmin.' : 'To rank these too, raise -loci.rmax or lower -loci.nmin.'),
      );
    }
    return outlierScores(relation, (id) => scores[id], { scoreName: 'LOCI Normalized MDEF' });
  },
});

async function listsWithin(radius: number, distance: Distance, context: AlgorithmContext): Promise<LociWork['lists']> {
  const { relation, forEach, random } = context;
  const { size } = relation;
  const requireAffordableAt = (counts: Uint32Array): void => {
    const weight = size / Math.max(1, counts.length);
    requireAffordable('LOCI', relation, {
      steps: weight * counts.reduce((total, count) => total + 2 * count * count, 0),
      bytes: weight * counts.reduce((total, count) => total + BYTES_PER_NEIGHBOUR * count, 0),
      remedy: 'Choose a smaller -loci.rmax, take a sample of the rows, or use -algorithm LOF.',
    });
  };
  const searcher = await relation.range(distance).open(radius, { sorted: false });
  const found = new Neighbours();

  // Counting for all is itself quadratic at a large radius, so a sample comes first.
  const sample = random('loci').sample(size, Math.min(size, SAMPLED_OBJECTS));
  const sampled = new Uint32Array(sample.length);
  await forEach('Estimating the work', sample.length, (at) => (sampled[at] = searcher.byId(sample[at], found).length));
  requireAffordableAt(sampled);
  const counts = await relation.range(distance).count(radius);
  requireAffordableAt(counts);

  const offsets = sharedUint32(size + 1);
  for (let id = 0; id < size; id++) offsets[id + 1] = offsets[id] + counts[id];
  const lists = {
    starts: offsets.subarray(0, size),
    ends: offsets.subarray(1),
    ids: sharedUint32(offsets[size]),
    distances: sharedFloat64(offsets[size]),
  };
  await forEach('Finding neighbours', size, (id) => {
    searcher.byId(id, found).sort();
    lists.ids.set(found.ids, offsets[id]);
    lists.distances.set(found.distances, offsets[id]);
  });
  return lists;
}
