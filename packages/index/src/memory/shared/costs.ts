import type { Column } from '@kdd/core';
import type { IndexedObjects, QueryRequest } from '@kdd/database';
import type { DistanceFunction } from '@kdd/distance';

// Rough times in nanoseconds, by which indexes bid for a request. Only their ratios matter, and no result depends on them.

/** What a range query is taken to find. */
const USUAL_NEIGHBOURS = 20;
/** Borůvka's algorithm searches from an object in several rounds, while Prim's needs only half a scan for each. */
const SEARCHES_FOR_SPANNING = 4;
/** Trees do well on so few, whatever the data. */
const FEW_DIMENSIONS = 4;
const PROBES = 12;
const PROBED_NEIGHBOURS = 12;
const PROBE_NANOSECONDS = 3e6;

export const neighboursOf = ({ k }: QueryRequest): number => k ?? USUAL_NEIGHBOURS;

/** The time of one distance. */
export function costOfDistance(data: Column): number {
  if (data.type === 'dense') return 8 + 1.2 * data.dimensions;
  if (data.type === 'sparse') return 20 + (10 * data.values.length) / data.size;
  return data.type === 'bits' ? 20 + data.dimensions / 8 : 200;
}

/** How many times as quick as a scan an index is that takes these times. */
export function speedupOf(
  { data, size }: IndexedObjects,
  { kind, queries }: QueryRequest,
  cost: { readonly build: number; readonly query: number },
): number {
  const query = kind === 'spanningTree' ? SEARCHES_FOR_SPANNING * cost.query : cost.query;
  return kind === 'distance' ? 0 : (queries * size * costOfDistance(data)) / (cost.build + queries * query);
}

const knownDimensions = new WeakMap<Column, WeakMap<DistanceFunction, number>>();

/**
 * How many dimensions the data fills locally, which is what a tree's pruning depends on. This is the
 * maximum-likelihood estimate of Levina and Bickel (NIPS 2004), on a sample.
 */
export function intrinsicDimension(data: Column, distance: DistanceFunction): number {
  const most = 'dimensions' in data ? data.dimensions : Infinity;
  if (most <= FEW_DIMENSIONS) return most;
  const known = knownDimensions.get(data) ?? new WeakMap<DistanceFunction, number>();
  const dimension = known.get(distance) ?? Math.min(most, estimateDimension(data, distance));
  knownDimensions.set(data, known.set(distance, dimension));
  return dimension;
}

function estimateDimension(data: Column, distance: DistanceFunction): number {
  const measure = distance.bind(data, data);
  const affordable = Math.floor(PROBE_NANOSECONDS / PROBES / (costOfDistance(data) + 50));
  const sample = new Float64Array(Math.min(data.size, Math.max(200, affordable)));
  let [logs, count] = [0, 0];
  for (let probe = 0; probe < PROBES; probe++) {
    const query = Math.floor(((probe + 0.5) * data.size) / PROBES);
    for (let i = 0; i < sample.length; i++) sample[i] = measure(query, Math.floor((i * data.size) / sample.length));
    const first = sample.sort().findIndex((between) => between > 1e-14);
    const nearest = sample.slice(first, first + PROBED_NEIGHBOURS).map((each) => distance.metric?.of(each) ?? each);
    for (const between of nearest.subarray(0, -1)) logs += Math.log(nearest[nearest.length - 1] / between);
    count += Math.max(0, nearest.length - 2);
  }
  return count / logs || 1;
}
