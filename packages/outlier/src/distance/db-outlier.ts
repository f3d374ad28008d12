import { outlierScores, plural, type OutlierResult } from '@kdd/core';
import { anyObjects, defineAlgorithm } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { countOf } from '../shared/duplicates.js';

const COMMON = {
  reference: 'Knorr and Ng: Algorithms for mining distance-based outliers in large datasets. VLDB 1998',
  cost: 'Time for one range count an object: n² at worst, far less with an index and a small radius. Memory n.',
  input: anyObjects,
};

const radiusOption = option('dbod.d', z.number().min(0), 'The radius. The object itself counts as within it.');

/** Marks with 1 the objects from which most of the data is farther than a radius. */
export const DBOutlierDetection = defineAlgorithm({
  ...COMMON,
  name: 'outlier.distance.DBOutlierDetection',
  aliases: ['outlier.DBOutlierDetection'],
  summary: 'Scores an object 1 if more than a share p of the data is farther away than d, and otherwise 0.',
  description: 'An outlier has fewer than floor(n·(1 − p)) objects within d, itself included.',
  options: {
    d: radiusOption,
    p: option('dbod.p', z.number().min(0).max(1), 'The share of the data that must lie outside the radius.'),
    distance: distanceOption(),
  },
  async run({ d, p, distance }, { relation, warn }): Promise<OutlierResult> {
    const enough = Math.floor(relation.size * (1 - p));
    const counts = await relation.range(distance).count(d, { enough: Math.max(1, enough) });
    if (enough <= 1) {
      warn(`Among ${plural(relation.size, 'row')} none can be an outlier at -dbod.p ${p}. Choose a smaller one.`);
    } else if (countOf(counts, enough) === 0) {
      warn(`Every row is an outlier: none has ${plural(enough, 'row')} within ${d}. Raise -dbod.d or -dbod.p.`);
    }
    return outlierScores(relation, (id) => (counts[id] < enough ? 1 : 0), { scoreName: 'DB Outlier' });
  },
});

/** Scores each object by the share of the data that is farther away than a radius. */
export const DBOutlierScore = defineAlgorithm({
  ...COMMON,
  name: 'outlier.distance.DBOutlierScore',
  aliases: ['outlier.DBOutlierScore'],
  summary: 'Scores each object by the share of the data that is farther away than d.',
  options: { d: radiusOption, distance: distanceOption() },
  async run({ d, distance }, { relation, warn }): Promise<OutlierResult> {
    const { size } = relation;
    const counts = await relation.range(distance).count(d);
    if (countOf(counts, size) === size) warn(`All rows are within ${d} of each other, and score 0. Lower -dbod.d.`);
    else if (countOf(counts, 1) === size) warn(`No row has another within ${d}, so all score alike. Raise -dbod.d.`);
    return outlierScores(relation, (id) => 1 - counts[id] / size, { scoreName: 'DB Outlier Score' });
  },
});
