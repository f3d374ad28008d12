import { isClustering, type ClusteringResult } from '@kdd/core';
import type { BatchReport } from '../report.js';
import { marksFor, NEUTRAL_MARK } from './marks.js';
import type { Category } from './model.js';

/** Enough for rough centres. */
const VALUES_READ = 200_000;

/** The clusters of the algorithm at a position, then noise. In a stream, a cluster looks the same in every batch. */
export function clusterCategories(batches: readonly BatchReport[], position: number): Category[] {
  const clusterings = batches.map(({ results }) => results[position]).filter(isClustering);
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
  if (relation?.data.type !== 'dense') return centres;
  const { size, dimensions, values } = relation.data;
  const counts = new Map<number, number>();
  for (let id = 0; id < size; id += Math.max(1, Math.ceil(values.length / VALUES_READ))) {
    const cluster = assignment[relation.rows[id]] ?? -1;
    const count = (counts.get(cluster) ?? 0) + 1;
    const centre = centres.get(cluster) ?? new Float64Array(dimensions);
    for (let at = 0; at < dimensions; at++) centre[at] += (values[id * dimensions + at] - centre[at]) / count;
    counts.set(cluster, count);
    centres.set(cluster, centre);
  }
  return centres;
}
