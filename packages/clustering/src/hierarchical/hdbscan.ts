import type { HDBSCANResult } from '@kdd/core';
import { anyObjects } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from '../density/define-clustering.js';
import { CAMPELLO_2015, extractStable, MIN_SIZE_HELP } from './extraction/hdbscan-hierarchy-extraction.js';
import { nodesBy } from './extraction/inner-algorithm.js';
import { MIN_PTS_HELP } from './single-link/core-distances.js';
import { HDBSCANLinearMemory } from './single-link/hdbscan-linear-memory.js';

/** HDBSCAN* in one step: clusters, noise and outlier scores. */
export const HDBSCAN = defineClustering({
  name: 'clustering.hierarchical.HDBSCAN',
  summary:
    'Finds clusters of any shape and of differing density, with noise and GLOSH outlier scores. It needs no radius.',
  description:
    'It is HDBSCANHierarchyExtraction on the dendrogram of HDBSCANLinearMemory. If only one of minPts and minclsize ' +
    'is given, it stands for both. If neither is, minclsize is √n within 5 to 100, and minPts the same but at most 10.',
  reference: CAMPELLO_2015,
  cost: 'Time about n log n with a tree index, n² without. Memory is linear in n.',
  input: anyObjects,
  options: {
    minPts: option('hdbscan.minPts', z.int().min(1).optional(), `${MIN_PTS_HELP} A larger one calls more rows noise.`),
    minClusterSize: option('hdbscan.minclsize', z.int().min(2).optional(), MIN_SIZE_HELP),
    distance: distanceOption(),
  },
  async run({ distance, ...given }, context): Promise<HDBSCANResult> {
    const { size } = context.relation;
    const minClusterSize = given.minClusterSize ?? Math.max(2, given.minPts ?? defaultClusterSize(size));
    const minPts = given.minPts ?? Math.min(size, given.minClusterSize ?? Math.min(10, minClusterSize));
    if (given.minPts === undefined || given.minClusterSize === undefined) {
      context.note(`HDBSCAN* uses -hdbscan.minPts ${minPts} and -hdbscan.minclsize ${minClusterSize}.`);
    }
    const nodes = await nodesBy(HDBSCANLinearMemory({ minPts, distance }), context);
    return extractStable(nodes, { minClusterSize }, context);
  },
});

/** A fixed size would break large data into thousands of chance clumps. */
const defaultClusterSize = (size: number): number => Math.min(100, Math.max(5, Math.round(Math.sqrt(size))));
