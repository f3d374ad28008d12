import { outlierScores, seededRandomSource, sharedFloat64, sharedInt32, type OutlierResult } from '@kdd/core';
import { anyVectors, defineAlgorithm } from '@kdd/database';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { LIMITS, requireAffordable, requireRows } from '../shared/limits.js';
import { mapObjects, Pace } from '../shared/object-job.js';
import { inspectFeatures } from './feature-ranges.js';
import { pathLengthJob } from './isolation-job.js';
import { depthLimit, expectedPathLength, growTree } from './isolation-tree.js';

const BYTES_PER_NODE = 12;

/** Scores each object by how few random cuts set it apart. */
export const IsolationForest = defineAlgorithm({
  name: 'outlier.density.IsolationForest',
  aliases: ['iforest'],
  summary: 'Scores each object by how few random cuts set it apart, from 0 to 1. Well above 0.5 is outlying.',
  description: 'It needs no distance, and the scale of a column makes no difference. Constant columns are never cut.',
  reference: 'Liu, Ting and Zhou: Isolation forest. ICDM 2008',
  cost: `Time n·trees·log(sample), memory trees·sample. ${LIMITS}`,
  input: anyVectors,
  options: {
    trees: option('iforest.numtrees', z.int().min(1).default(100), 'Number of trees. More give steadier scores.', {
      aliases: ['iforest.trees'],
    }),
    sampleSize: option('iforest.subsample', z.int().min(2).default(256), 'The most objects that a tree is grown on.'),
    seed: option('iforest.seed', z.int().optional(), "The seed for the trees, in place of the task's."),
  },
  async run({ trees, sampleSize, seed }, context): Promise<OutlierResult> {
    const { relation, progress, checkpoint } = context;
    const { data, size } = relation;
    requireRows('IsolationForest', relation, 2);
    const sampled = Math.min(sampleSize, size);
    const slots = 2 ** (depthLimit(sampled) + 1);
    requireAffordable('IsolationForest', relation, {
      steps: trees * size * depthLimit(sampled),
      bytes: trees * slots * BYTES_PER_NODE,
      remedy: 'Lower -iforest.numtrees or -iforest.subsample.',
    });
    await inspectFeatures('IsolationForest', context);

    const [features, splits] = [sharedInt32(trees * slots), sharedFloat64(trees * slots)];
    const streams = seed === undefined ? context.random : seededRandomSource(seed);
    const pace = new Pace(checkpoint);
    for (let tree = 0; tree < trees; tree++) {
      const random = streams('isolation tree', tree);
      const nodes = { features: features.subarray(tree * slots), splits: splits.subarray(tree * slots) };
      await growTree(nodes, { data, sample: random.sample(size, sampled), random, pace });
      await progress('Growing trees', tree + 1, trees);
    }

    const forest = { trees, slots, features, splits };
    const lengths = await mapObjects(context, 'Isolating objects', pathLengthJob, { size, data, forest });
    const usual = expectedPathLength(sampled);
    return outlierScores(relation, (id) => 2 ** (-lengths[id] / usual), { scoreName: 'Isolation Forest Score' });
  },
});
