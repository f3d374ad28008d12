import { outlierScores, sum, vectorAt, type OutlierResult } from '@kdd/core';
import { anyVectors, defineAlgorithm } from '@kdd/database';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { LIMITS, requireAffordable, requireRows } from '../shared/limits.js';
import { inspectFeatures, type FeatureRanges } from './feature-ranges.js';

/** In bins. It puts a value that is written on an edge, such as 0.3 between 0 and 1, above that edge. */
const EDGE_TOLERANCE = 1e-9;
/** Multiples of this add up exactly, so that objects in equally full bins get the very same score. */
const GRAIN = 2 ** -40;

/** The histogram-based outlier score. */
export const HBOS = defineAlgorithm({
  name: 'outlier.density.HBOS',
  summary: "Scores each object by how rare its values are in each column's histogram. 0 is the most ordinary.",
  description:
    "The score is the sum of ln(fullest bin / the object's bin) over the columns, with bins of equal width. Each " +
    'column is judged alone, so an odd combination of ordinary values goes unseen.',
  reference: 'Goldstein and Dengel: Histogram-based outlier score (HBOS). KI 2012, poster and demo track',
  cost: `Time linear in the stored values, memory columns·bins. ${LIMITS}`,
  input: anyVectors,
  options: {
    bins: option('hbos.bins', z.int().min(2).optional(), 'Bins a column. By default the root of the number of rows.'),
  },
  async run(options, context): Promise<OutlierResult> {
    const { relation, forEach, note } = context;
    const { data, size, dimensions } = relation;
    requireRows('HBOS', relation, 2);
    const bins = options.bins ?? Math.max(2, Math.round(Math.sqrt(size)));
    if (options.bins === undefined) note(`HBOS uses ${bins} bins a column; -hbos.bins changes that.`);
    const cells = dimensions * bins;
    requireAffordable('HBOS', relation, { steps: cells, bytes: 8 * cells, remedy: 'Lower -hbos.bins.' });
    const ranges = await inspectFeatures('HBOS', context);
    const cellOf = cellFinder(ranges, bins);

    // Zeros are handled a column at a time, so that sparse data stays sparse.
    const histograms = new Float64Array(cells);
    ranges.zeros.forEach((count, feature) => count > 0 && (histograms[cellOf(feature, 0)] = count));
    await forEach('Filling histograms', size, (id) => {
      vectorAt(data, id).forEachNonZero((feature, value) => histograms[cellOf(feature, value)]++);
    });
    await forEach('Weighing bins', dimensions, (feature) => {
      countsToRarities(histograms.subarray(feature * bins, (feature + 1) * bins));
    });

    const ofZero = Float64Array.from(ranges.zeros, (count, feature) =>
      count > 0 ? histograms[cellOf(feature, 0)] : 0,
    );
    const scores = new Float64Array(size).fill(sum(ofZero));
    await forEach('Scoring objects', size, (id) => {
      vectorAt(data, id).forEachNonZero((feature, value) => {
        scores[id] += histograms[cellOf(feature, value)] - ofZero[feature];
      });
    });
    return outlierScores(relation, (id) => scores[id], { scoreName: 'Histogram-Based Outlier Score' });
  },
});

function cellFinder({ minima, maxima }: FeatureRanges, bins: number): (feature: number, value: number) => number {
  // Halved, as the difference of two finite numbers can overflow.
  const halfRanges = maxima.map((most, feature) => most / 2 - minima[feature] / 2 || 1);
  return (feature, value) => {
    const share = (value / 2 - minima[feature] / 2) / halfRanges[feature];
    return feature * bins + Math.min(bins - 1, Math.floor(share * bins + EDGE_TOLERANCE));
  };
}

function countsToRarities(histogram: Float64Array): void {
  const fullest = histogram.reduce((most, count) => Math.max(most, count));
  histogram.forEach((count, bin) => {
    if (count > 0) histogram[bin] = Math.round(Math.log(fullest / count) / GRAIN) * GRAIN;
  });
}
