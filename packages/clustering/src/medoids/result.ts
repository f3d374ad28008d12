import {
  clustering,
  FeatureVector,
  isClusteringResult,
  isVectorColumn,
  KddError,
  SparseColumnBuilder,
  toDense,
  vectorAt,
  type ClusteringResult,
  type Column,
  type Result,
  type RowMapping,
} from '@kdd/core';
import { matchByName } from '../spherical/by-name.js';
import type { Assignment } from './distances.js';

/** The model of a k-medoids cluster. */
export interface MedoidModel {
  /** The object that stands for the cluster: a string, or its non-zero values by feature name. */
  readonly medoid: string | FeatureVector;
}

/** What PAM and its relatives return. */
export interface MedoidsResult extends ClusteringResult<MedoidModel> {
  /** The sum of the rows' distances from their medoid; smaller is better. */
  readonly objective: number;
}

export function medoidsResult(
  input: RowMapping,
  { clusterOf, cost }: Assignment,
  models: readonly MedoidModel[],
): MedoidsResult {
  return { ...clustering(input, clusterOf, models), objective: cost };
}

export function medoidAt(data: Column, id: number, featureNames: readonly string[]): MedoidModel['medoid'] {
  if (!isVectorColumn(data)) return data.values[id];
  const [indices, values]: number[][] = [[], []];
  vectorAt(data, id).forEachNonZero((feature, value) => {
    indices.push(feature);
    values.push(value);
  });
  return new FeatureVector(featureNames, indices, values);
}

/** The medoids of an earlier result, stored as `data` is. Features are matched by name, and a new one is 0. */
export function medoidsOf(result: Result, data: Column, featureNames: readonly string[]): Column {
  const medoids = isClusteringResult(result)
    ? result.clusters.map((cluster) => (cluster as Partial<MedoidModel>).medoid)
    : [];
  if (!isVectorColumn(data) && medoids.every((medoid) => typeof medoid === 'string')) {
    return { type: data.type, size: medoids.length, values: medoids };
  }
  if (!isVectorColumn(data) || !medoids.every(isSoundVector)) {
    throw new KddError(
      'KDD_STORAGE',
      'The model has no medoid for each cluster that these rows can be compared with.',
      {
        remedy: 'Fit it again, on data of this type.',
      },
    );
  }
  const builder = new SparseColumnBuilder();
  for (const { indices, values } of matchByName(medoids, featureNames)) {
    indices.forEach((feature, entry) => builder.add(feature, values[entry]));
    builder.endRow();
  }
  const sparse = builder.finish(data.dimensions);
  return data.type === 'dense' ? toDense(sparse) : sparse;
}

/** It may have come from a file. */
function isSoundVector(medoid: unknown): medoid is FeatureVector {
  if (!(medoid instanceof FeatureVector)) return false;
  const [indices, values] = [Array.from(medoid.indices ?? [NaN]), Array.from(medoid.values ?? [NaN])];
  const known = indices.every((feature) => feature in medoid.featureNames);
  return known && indices.length === values.length && values.every(Number.isFinite);
}
