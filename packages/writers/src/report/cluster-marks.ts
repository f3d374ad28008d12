import { isClusteringResult, isVectorColumn, vectorAt, type ClusteringResult } from '@kdd/core';
import type { BatchReport } from '../report.js';
import { marksFor, NEUTRAL_MARK } from './marks.js';
import type { Category } from './model.js';

/** Enough for rough centres. Further features are added onto the first. */
const ROWS_READ = 2000;
const FOLDED_FEATURES = 1024;

/** The clusters of the algorithm at a position, then noise. In a stream, a cluster looks the same in every batch. */
export function clusterCategories(batches: readonly BatchReport[], position: number): Category[] {
  const clusterings = batches.map(({ results }) => results[position]).filter(isClusteringResult);
  const sizes: number[] = [];
  for (const { clusters } of clusterings) clusters.forEach(({ size }, at) => (sizes[at] = (sizes[at] ?? 0) + size));
  const centres = roughCentres(clusterings[0], batches[0]);
  const apart = (a: number, b: number): number => {
    const [first, second] = [centres.get(a), centres.get(b)];
    return first && second ? first.reduce((total, value, at) => total + (value - second[at]) ** 2, 0) : Infinity;
  };
  const clusters = marksFor(sizes, apart).map((mark, cluster) => ({ label: String(cluster), mark }));
  return [...clusters, { label: 'noise', mark: NEUTRAL_MARK }];
}

function roughCentres({ assignment }: ClusteringResult, { relation }: BatchReport): Map<number, Float64Array> {
  const centres = new Map<number, Float64Array>();
  const data = relation?.data;
  if (!relation || !data || !isVectorColumn(data)) return centres;
  const counts = new Map<number, number>();
  for (let id = 0; id < data.size; id += Math.ceil(data.size / ROWS_READ)) {
    const cluster = assignment[relation.rows[id]] ?? -1;
    const sums = centres.get(cluster) ?? new Float64Array(Math.min(FOLDED_FEATURES, data.dimensions));
    vectorAt(data, id).forEachNonZero((feature, value) => (sums[feature % sums.length] += value));
    counts.set(cluster, (counts.get(cluster) ?? 0) + 1);
    centres.set(cluster, sums);
  }
  for (const [cluster, sums] of centres)
    centres.set(
      cluster,
      sums.map((sum) => sum / (counts.get(cluster) ?? 1)),
    );
  return centres;
}
