import { clusterOrder, plural, type ClusterOrderResult } from '@kdd/core';
import { anyObjects, type AlgorithmContext } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from '../define-clustering.js';
import { SeedHeap, SeedList, type SeedsType } from './seeds.js';
import { walkByReachability, type WalkOptions } from './walk.js';

export const MIN_PTS_FLAG = 'optics.minpts';

const common = {
  description:
    'The result is an order with a reachability and a core distance for each row; OPTICSXi turns it into clusters. ' +
    'The walk starts at the first row, and takes the earlier row among equal reachabilities.',
  reference:
    'Ankerst, Breunig, Kriegel and Sander: OPTICS: ordering points to identify the clustering structure. SIGMOD 1999',
  input: anyObjects,
  options: {
    epsilon: option(
      'optics.epsilon',
      z.number().min(0).optional(),
      'The largest radius looked at, in the units of the distance. By default there is none, and no index can help.',
    ),
    minPts: option(MIN_PTS_FLAG, z.int().min(1), 'The core distance is to this nearest object, itself included.'),
    distance: distanceOption(),
  },
};

/** OPTICS with its candidates in a heap. */
export const OPTICSHeap = defineClustering({
  ...common,
  name: 'clustering.optics.OPTICSHeap',
  aliases: ['optics', 'clustering.OPTICS'],
  summary: 'Orders the objects so that clusters of every density show as valleys of their reachability.',
  cost: 'Time about n log n with a small epsilon and an index, n² otherwise. Memory at most n·minpts at any epsilon.',
  run: (options, context) => optics(options, SeedHeap, context),
});

/** OPTICS with its candidates in an unsorted list. */
export const OPTICSList = defineClustering({
  ...common,
  name: 'clustering.optics.OPTICSList',
  summary: 'Gives the order of OPTICSHeap, keeping its candidates in an unsorted list.',
  cost: 'As OPTICSHeap, plus a pass over the candidates for each object: up to n². Memory at most n·minpts at any epsilon.',
  run: (options, context) => optics(options, SeedList, context),
});

async function optics(options: WalkOptions, seeds: SeedsType, context: AlgorithmContext): Promise<ClusterOrderResult> {
  const { relation, warn } = context;
  const result = clusterOrder(relation, await walkByReachability(options, seeds, context));
  if (!result.coreDistances.some(Number.isFinite)) {
    const cause =
      options.minPts > relation.size
        ? `-${MIN_PTS_FLAG} is ${options.minPts}, and the data has ${plural(relation.size, 'object')}`
        : `Try a larger -optics.epsilon, or none, or a smaller -${MIN_PTS_FLAG}`;
    warn(`OPTICS found no core point, so all is noise. ${cause}.`);
  }
  return result;
}
