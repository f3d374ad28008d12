import type { DendrogramResult } from '@kdd/core';
import { anyObjects } from '@kdd/database';
import type { Measure } from '@kdd/distance';
import { defineClustering } from '../../density/define-clustering.js';
import { dendrogramOfTree } from '../dendrogram.js';
import { CAMPELLO, reachabilityOptions, requireCoreDistances } from './core-distances.js';
import { SIBSON, slink } from './slink.js';

/** The dendrogram of HDBSCAN*, by SLINK. */
export const SLINKHDBSCANLinearMemory = defineClustering({
  name: 'clustering.hierarchical.SLINKHDBSCANLinearMemory',
  summary: 'Builds the dendrogram of HDBSCAN* by running SLINK on mutual reachability distances.',
  description: 'HDBSCANLinearMemory gives the same dendrogram, and is far quicker where a tree index applies.',
  reference: `${CAMPELLO}. ${SIBSON}`,
  cost: 'Time n². Memory is linear in n.',
  input: anyObjects,
  resultKind: 'dendrogram',
  options: reachabilityOptions,
  async run(options, context): Promise<DendrogramResult> {
    const { relation } = context;
    const cores = await requireCoreDistances(options, context);
    const measure = await relation.distance(options.distance);
    const reachability: Measure = (a, b) => Math.max(cores[a], cores[b], measure(a, b));
    return dendrogramOfTree(context, await slink(relation.size, reachability, context), cores);
  },
});
