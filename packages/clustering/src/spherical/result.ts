import type { Direction } from '@kdd/compute';
import { clustering, FeatureVector, positionsOfLargest, type ClusteringResult, type StopReason } from '@kdd/core';
import type { Ellipsoid } from './ellipsoid.js';
import type { Input } from './input.js';
import type { Fit } from './problem.js';
import { membersOf, unitVector } from './rows.js';
import type { EarlierCluster } from './stream.js';

/** The model of a spherical cluster. */
export interface SphericalModel {
  /** The cluster's direction, of length 1. */
  readonly centroid: FeatureVector;
  /** The 10 features that are largest in the centroid, whatever their sign. */
  readonly topFeatures: readonly string[];
  /** The 5 input rows, from 0, that are most similar to the cluster for their length. */
  readonly typicalRows: readonly number[];
}

/** The model of an ellipsoidal cluster. */
export interface EllipsoidalModel extends SphericalModel {
  /** The feature weights, which sum to 1. */
  readonly weights: FeatureVector;
}

/** What spherical k-means returns. */
export interface SphericalResult<Model extends SphericalModel = SphericalModel> extends ClusteringResult<Model> {
  /** The sum of each row's similarity to its cluster; larger is better. */
  readonly objective: number;
  /** The passes over the rows in the run that gave this result, the first assignment included. */
  readonly iterations: number;
  readonly stopReason: StopReason;
}

export interface Naming {
  readonly featureNames: readonly string[];
  /** The clusters of the batch before. One that got no row in this batch keeps its model, features and all. */
  readonly earlier?: readonly EarlierCluster[];
}

const TOP_FEATURES = 10;
export const TYPICAL_ROWS = 5;

export function sphericalResult(input: Input, fit: Fit, naming: Naming): SphericalResult {
  return resultOf(input, fit, modelsOf(input, fit, naming));
}

export function ellipsoidalResult(input: Input, fit: Fit, naming: Naming): SphericalResult<EllipsoidalModel> {
  const models = modelsOf(input, fit, naming).map(({ centroid, ...rest }, cluster) => {
    const earlier = naming.earlier?.[cluster];
    const kept = centroid === earlier?.centroid ? earlier.weights : undefined;
    return { centroid, weights: kept ?? weightsOf(fit.ellipsoids[cluster], centroid.featureNames), ...rest };
  });
  return resultOf(input, fit, models);
}

function resultOf<Model extends SphericalModel>(input: Input, fit: Fit, models: Model[]): SphericalResult<Model> {
  const { objective, iterations, stopReason } = fit;
  return { ...clustering(input, fit.clusterOf, models), objective: objective * input.scale, iterations, stopReason };
}

function modelsOf({ rows, lengths }: Input, fit: Fit, { featureNames, earlier }: Naming): SphericalModel[] {
  return membersOf(fit.clusterOf, fit.ellipsoids.length).map((members, cluster) => {
    const { centroid: own, weights } = fit.ellipsoids[cluster];
    const kept = members.length === 0 && !weights ? earlier?.[cluster].centroid : undefined;
    const centroid = kept ?? named(weights ? own : unitVector(own), featureNames);
    const sizes = new Float64Array(centroid.values);
    for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(sizes[i]);
    const fits = members.map((id) => fit.similarities[id] / lengths[id]);
    return {
      centroid,
      topFeatures: positionsOfLargest(sizes, TOP_FEATURES)
        .filter((i) => sizes[i] > 0)
        .map((i) => centroid.featureNames[centroid.indices[i]]),
      typicalRows: positionsOfLargest(fits, TYPICAL_ROWS).map((i) => rows[members[i]]),
    };
  });
}

function weightsOf({ centroid, weights }: Ellipsoid, featureNames: readonly string[]): FeatureVector {
  if (weights) return named({ indices: centroid.indices, values: weights }, featureNames);
  const indices = Uint32Array.from(featureNames.keys());
  return named({ indices, values: new Float64Array(indices.length).fill(1 / indices.length) }, featureNames);
}

function named({ indices, values }: Direction, featureNames: readonly string[]): FeatureVector {
  const vector = new FeatureVector(featureNames, indices, values);
  return values.includes(0) ? FeatureVector.from(featureNames, vector) : vector;
}
