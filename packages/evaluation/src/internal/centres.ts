import {
  isClusteringResult,
  isVectorColumn,
  SparseColumnBuilder,
  toSparse,
  type DenseColumn,
  type Evaluation,
  type RunContext,
  type SparseColumn,
} from '@kdd/core';
import { isEuclidean, type Distance, type Measure } from '@kdd/distance';
import type { EvaluatorContext } from '../evaluator.js';
import { reportNoise } from './noise.js';
import { partitionOf, type NoiseHandling, type Partition } from './partition.js';

type Vectors = DenseColumn | SparseColumn;

/** A clustering of vectors, with the mean of each cluster. */
export interface CentredClusters {
  readonly data: Vectors;
  readonly partition: Partition;
  readonly means: Vectors;
  /** What stands beside the score. */
  readonly noise: Evaluation;
}

/** What a score that takes means starts from. Strings have none, which costs a warning and not the run's result. */
export function centredClusters(
  title: string,
  noiseHandling: NoiseHandling,
  context: EvaluatorContext,
): CentredClusters | undefined {
  const { result, relation, warn } = context;
  if (!isClusteringResult(result)) return undefined;
  if (!isVectorColumn(relation.data)) {
    warn(`Strings have no mean, which ${title} needs. The silhouette works with any distance.`);
    return undefined;
  }
  const data = relation.data.type === 'bits' ? toSparse(relation.data) : relation.data;
  const request = { result, relation, noiseHandling };
  const partition = partitionOf(request);
  return { data, partition, means: meansOf(data, partition), noise: reportNoise(title, request, context) };
}

/** The mean of each cluster, stored as the data is. */
export function meansOf(data: Vectors, partition: Partition): Vectors {
  return data.type === 'dense' ? denseMeans(data, partition) : sparseMeans(data, partition);
}

function denseMeans({ values, dimensions }: DenseColumn, { count, members, starts }: Partition): DenseColumn {
  const means = new Float64Array(count * dimensions);
  for (let cluster = 0; cluster < count; cluster++) {
    const mean = cluster * dimensions;
    // Offsets from the first member keep their digits far from the origin.
    const first = members[starts[cluster]] * dimensions;
    for (let at = starts[cluster] + 1; at < starts[cluster + 1]; at++) {
      const row = members[at] * dimensions;
      for (let j = 0; j < dimensions; j++) means[mean + j] += values[row + j] - values[first + j];
    }
    const size = starts[cluster + 1] - starts[cluster];
    for (let j = 0; j < dimensions; j++) means[mean + j] = values[first + j] + means[mean + j] / size;
  }
  return { type: 'dense', size: count, dimensions, values: means };
}

function sparseMeans(data: SparseColumn, { count, members, starts }: Partition): SparseColumn {
  const { offsets, indices, values, dimensions } = data;
  const means = new SparseColumnBuilder();
  const sums = new Float64Array(dimensions);
  for (let cluster = 0; cluster < count; cluster++) {
    const touched: number[] = [];
    for (const id of members.subarray(starts[cluster], starts[cluster + 1])) {
      for (let entry = offsets[id]; entry < offsets[id + 1]; entry++) {
        if (sums[indices[entry]] === 0) touched.push(indices[entry]);
        sums[indices[entry]] += values[entry];
      }
    }
    for (const feature of Uint32Array.from(touched).sort()) {
      means.add(feature, sums[feature] / (starts[cluster + 1] - starts[cluster]));
      sums[feature] = 0;
    }
    means.endRow();
  }
  return means.finish(dimensions);
}

/** Per cluster, the sum of its members' distances from its mean, each raised to `power`. */
export async function spreadOf(
  { data, means, partition }: CentredClusters,
  { distance, power }: { readonly distance: Distance; readonly power: number },
  { forEach }: RunContext,
): Promise<Float64Array> {
  const { count, members, starts } = partition;
  const measure = bindMeans(distance, means, data);
  const sums = new Float64Array(count);
  let cluster = 0;
  await forEach('Measuring clusters', members.length, (at) => {
    if (at === starts[cluster + 1]) cluster++;
    const length = measure(cluster, members[at]);
    sums[cluster] += power === 1 ? length : length ** power;
  });
  return sums;
}

/** A sparse mean has far more entries than a row, so the Euclidean distance visits only the row's. */
export function bindMeans(distance: Distance, means: Vectors, data: Vectors): Measure {
  const exact = distance.bind(means, data);
  if (means.type !== 'sparse' || data.type !== 'sparse' || !isEuclidean(distance)) return exact;
  const { offsets, indices, values } = data;
  const mean = new Float64Array(data.dimensions);
  let [loaded, squaredLength] = [-1, 0];
  function load(cluster: number, from: SparseColumn): void {
    if (loaded >= 0)
      for (let at = from.offsets[loaded]; at < from.offsets[loaded + 1]; at++) mean[from.indices[at]] = 0;
    [loaded, squaredLength] = [cluster, 0];
    for (let at = from.offsets[cluster]; at < from.offsets[cluster + 1]; at++) {
      mean[from.indices[at]] = from.values[at];
      squaredLength += from.values[at] ** 2;
    }
  }
  return (cluster, id) => {
    if (cluster !== loaded) load(cluster, means);
    let [inRow, covered] = [0, 0];
    for (let entry = offsets[id]; entry < offsets[id + 1]; entry++) {
      inRow += (values[entry] - mean[indices[entry]]) ** 2;
      covered += mean[indices[entry]] ** 2;
    }
    const squared = inRow + (squaredLength - covered);
    // The difference has then lost too many of its digits.
    if (squared < 1e-4 * squaredLength) return exact(cluster, id);
    return distance.minkowski?.squared ? squared : Math.sqrt(squared);
  };
}
