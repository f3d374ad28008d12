import { FeatureVector, isClusteringResult, type Cluster, type Result } from '@kdd/core';

/** What is left of a `FeatureVector` in a file, or after a trip between threads. */
export interface PlainVector {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly featureNames?: readonly string[];
}

const isPlainVector = (value: unknown): value is PlainVector =>
  typeof value === 'object' && value !== null && 'indices' in value && 'values' in value;

/** The cluster with each of its vectors converted. */
export function mapVectors(cluster: object, convert: (vector: PlainVector) => unknown): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(cluster).map(([key, value]) => [key, isPlainVector(value) ? convert(value) : value]),
  );
}

/** Makes the vectors of a result's clusters `FeatureVector`s again. `names` is for those that carry none. */
export function restoreVectors<R extends Result>(result: R, names: readonly string[] = []): R {
  if (!isClusteringResult(result)) return result;
  const restore = ({ featureNames = names, indices, values }: PlainVector): FeatureVector =>
    new FeatureVector(featureNames, indices, values);
  return { ...result, clusters: result.clusters.map((cluster) => mapVectors(cluster, restore) as unknown as Cluster) };
}
