import type { Direction } from '@kdd/compute';
import { startOf, sum, type Bundle, type ClusteringResult, type RunContext, type StopReason } from '@kdd/core';
import { Database } from '@kdd/database';
import { planStarts } from '../initialization/plan-starts.js';
import { centresOf } from '../initialization/start.js';
import { kMeansResult } from '../kmeans/result.js';
import { chooseCentres } from '../kmeans/seeding.js';
import { directionOf, ellipsoidOfSum, nextEllipsoid, type Ellipsoid } from '../spherical/ellipsoid.js';
import type { GapPoint } from '../spherical/gap.js';
import { seedingSpaceOf, vectorsOf } from '../spherical/problem.js';
import { ellipsoidalResult, sphericalResult } from '../spherical/result.js';
import { lengthOf, nonZerosOf, spreadOut, unitVector, type Rows } from '../spherical/rows.js';
import type { BatchMethod } from './method.js';
import type { Centres, Sums } from './shard-sums.js';

/** Where a sharded fit stands between two rounds. In k-means, a cluster's `centroid` is its mean. */
export interface BatchFit {
  readonly s: number;
  /** The curve of the sample, if s was chosen from it. */
  readonly gap?: readonly GapPoint[];
  readonly clusters: readonly Ellipsoid[];
  /** How many are finished. The sizes and objectives are those of the last. */
  readonly rounds: number;
  readonly sizes: Float64Array;
  readonly objectives: Float64Array;
  readonly stopReason?: StopReason;
}

/**
 * A random start is what the algorithm, with all its restarts, makes of a sample (Bradley and Fayyad, 1998).
 * A deterministic one is taken as it is.
 */
export async function startOnSample(method: BatchMethod, sample: Bundle<Rows>, context: RunContext): Promise<BatchFit> {
  const { k, s, algorithm } = method;
  const none = { rounds: 0, sizes: new Float64Array(k), objectives: new Float64Array(k) };
  const given = method.initialization.deterministic && k <= sample.data.size;
  if (given && s !== 'auto') return { ...none, s, clusters: await chosenCentres(method, sample.data, context) };

  const database = new Database(sample);
  const fit = (await algorithm.run({ ...context, database, relation: database.relation })) as ClusteringResult & {
    readonly s?: number;
    readonly gap?: readonly GapPoint[];
  };
  const clusters = fit.clusters.map(({ mean, centroid: named, weights }): Ellipsoid => {
    const centroid = nonZerosOf(Float64Array.from(named?.toArray() ?? mean ?? []));
    const dense = weights?.toArray();
    return { centroid, weights: dense && Float64Array.from(centroid.indices, (feature) => dense[feature]) };
  });
  return { ...none, s: fit.s ?? 0, gap: fit.gap, clusters };
}

async function chosenCentres(method: BatchMethod, rows: Rows, context: RunContext): Promise<Ellipsoid[]> {
  const { k, initialization, update } = method;
  if (update === 'mean') {
    const means = await chooseCentres(initialization, { rows, k, distance: 'euclidean', maxIterations: 1 }, context);
    return means.map((mean) => ({ centroid: nonZerosOf(mean) }));
  }
  const lengths = new Float64Array(rows.size).map((_, id) =>
    lengthOf(rows.values, startOf(rows, id), startOf(rows, id + 1)),
  );
  const space = seedingSpaceOf({ rows, lengths, k, maxIterations: 1, threshold: 0 }, context.checkpoint);
  const [start] = await planStarts(initialization, { restarts: 1, space, random: context.random });
  const vectors = vectorsOf(await centresOf(start, space), rows);
  return vectors.map((vector) => ({ centroid: update === 'spherical' ? vector : unitVector(vector) }));
}

export function centresFor({ geometry }: BatchMethod, { clusters, s }: BatchFit, dimensions: number): Centres {
  return { geometry, vectors: clusters.map((cluster) => directionOf(cluster, s, dimensions)) };
}

/** Ends a round. As in memory, the last one is not followed by an update. */
export function advance(method: BatchMethod, before: BatchFit, { sizes, objectives, sums }: Sums): BatchFit {
  const { s, gap, clusters } = before;
  const fit = { s, gap, clusters, rounds: before.rounds + 1, sizes, objectives };
  const next = clusters.map((old, cluster): Ellipsoid => {
    const total = sums[cluster];
    if (sizes[cluster] === 0) return old;
    if (method.update === 'mean') {
      return { centroid: { ...total, values: total.values.map((value) => value / sizes[cluster]) } };
    }
    // Rows that cancel are served equally by every centroid.
    if (total.values.length === 0) return old;
    return method.update === 'exact' ? ellipsoidOfSum(total, s) : nextEllipsoid(old, total, s);
  });
  // If no row moved, the sums are the same to the last bit, so no assignment has to be kept to find that out.
  if (fit.rounds > 1 && next.every(({ centroid }, cluster) => areEqual(centroid, clusters[cluster].centroid))) {
    return { ...fit, stopReason: 'converged' };
  }
  const gain = (sum(objectives) - sum(before.objectives)) * (method.update === 'mean' ? -1 : 1);
  // The first centres need not have length 1, and then their objective is no yardstick.
  if (fit.rounds > 2 && gain <= method.threshold) return { ...fit, stopReason: 'threshold' };
  return fit.rounds >= method.maxIterations ? { ...fit, stopReason: 'iteration-limit' } : { ...fit, clusters: next };
}

const areEqual = (a: Direction, b: Direction): boolean =>
  a.values.length === b.values.length &&
  a.values.every((value, i) => value === b.values[i] && a.indices[i] === b.indices[i]);

/** The algorithm's usual result, without what concerns single rows. */
export function batchResult(
  { update }: BatchMethod,
  fit: BatchFit,
  { featureNames, sparse }: { readonly featureNames: readonly string[]; readonly sparse: boolean },
): ClusteringResult {
  const { s, gap, clusters, sizes, objectives, rounds: iterations, stopReason = 'iteration-limit' } = fit;
  const [rows, values, dimensions] = [new Uint32Array(), new Float64Array(), featureNames.length];
  const shape = { size: 0, dimensions, values };
  const vectors: Rows = sparse
    ? { ...shape, type: 'sparse', offsets: rows, indices: rows }
    : { ...shape, type: 'dense' };
  const input = { source: { name: '', format: '', rowCount: 0 }, rows, vectors, lengths: values, scale: 1 };
  const outcome = { clusterOf: new Int32Array(), iterations, stopReason };
  const sized = (result: ClusteringResult): ClusteringResult => ({
    ...result,
    clusters: result.clusters.map((cluster, number) => ({ ...cluster, size: sizes[number] })),
  });
  if (update === 'mean') {
    const centres = clusters.map(({ centroid }) => spreadOut(centroid, dimensions));
    const means = { ...outcome, centres, squaredErrors: objectives };
    return sized(kMeansResult({ ...input, distance: 'euclidean' }, means, featureNames));
  }
  const directed = { ...outcome, ellipsoids: clusters, similarities: values, objective: sum(objectives) };
  if (update === 'spherical') return sized(sphericalResult(input, directed, { featureNames }));
  const result = { ...ellipsoidalResult(input, directed, { featureNames }), s, ...(gap && { gap }) };
  return sized(result);
}
