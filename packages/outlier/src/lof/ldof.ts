import { mean, outlierScores, plural, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { countOf } from '../shared/duplicates.js';
import { kNearest, kOption } from '../shared/neighbour-options.js';
import { mapObjects } from '../shared/object-job.js';
import { innerDistanceJob } from './neighbour-pair-jobs.js';
import { neighboursToPair, PAIRS_COST } from './neighbour-pairs.js';

/** The local distance-based outlier factor. */
export const LDOF = defineAlgorithm({
  name: 'outlier.lof.LDOF',
  aliases: ['outlier.LDOF'],
  summary: 'Scores each object by its mean distance to its neighbours, over the mean distance between them.',
  description:
    'Objects tied with the k-th neighbour are neighbours too. An object whose neighbours are all duplicates of ' +
    'each other scores 1.',
  reference:
    'Zhang, Hutter and Jin: A new local distance-based outlier detection approach for scattered real-world data. ' +
    'PAKDD 2009',
  cost: PAIRS_COST,
  input: anyObjects,
  options: { k: kOption('ldof.k', 2), distance: distanceOption() },
  neighbours: kNearest,
  async run(options, context): Promise<OutlierResult> {
    const { relation, warn } = context;
    const { neighbours, shared } = await neighboursToPair('LDOF', relation, options);
    const inner = await mapObjects(context, 'Measuring between neighbours', innerDistanceJob, shared);

    const collapsed = countOf(inner, 0);
    if (collapsed > 0) {
      warn(
        `LDOF scores ${plural(collapsed, 'row')} 1, however remote, as the neighbours are all duplicates of each ` +
          'other. Remove duplicate rows with -dbc.filter dedup, or choose a -ldof.k above the number of copies.',
      );
    }
    const scoreOf = (id: number): number => {
      const factor = mean(neighbours.distances(id)) / inner[id];
      return Number.isFinite(factor) ? factor : 1;
    };
    return outlierScores(relation, scoreOf, { scoreName: 'LDOF Outlier Score' });
  },
});
