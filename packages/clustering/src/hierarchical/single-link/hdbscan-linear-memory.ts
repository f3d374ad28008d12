import type { DendrogramResult } from '@kdd/core';
import { anyObjects } from '@kdd/database';
import { defineClustering } from '../../density/define-clustering.js';
import { dendrogramOfTree } from '../dendrogram.js';
import { CAMPELLO, reachabilityOptions, requireCoreDistances } from './core-distances.js';

/** The dendrogram of HDBSCAN*, from a minimum spanning tree. */
export const HDBSCANLinearMemory = defineClustering({
  name: 'clustering.hierarchical.HDBSCANLinearMemory',
  summary: 'Builds the dendrogram of HDBSCAN* from a minimum spanning tree. For its clusters, use HDBSCAN.',
  description:
    'This is single-link clustering in which two objects are at least as far apart as the core distance of either. ' +
    "The spanning tree comes from Borůvka's algorithm on a tree index or the blocked scan, and otherwise from Prim's.",
  reference: CAMPELLO,
  cost: 'Time about n log n with a tree index, n² without. Memory is linear in n.',
  input: anyObjects,
  resultKind: 'dendrogram',
  options: reachabilityOptions,
  async run(options, context): Promise<DendrogramResult> {
    const { relation } = context;
    const coreDistances = await requireCoreDistances(options, context);
    const tree = await relation.spanningTree(options.distance, { coreDistances });
    return dendrogramOfTree(context, tree, coreDistances);
  },
});
