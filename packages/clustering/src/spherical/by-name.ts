import { createDirectionFinder, type BestDirections, type Direction } from '@kdd/compute';
import { FeatureVector } from '@kdd/core';
import { directionOf } from './ellipsoid.js';
import { nonZerosOf, type Rows } from './rows.js';

/** A cluster's model as a result holds it: with the names of its features. */
export interface NamedModel {
  readonly centroid: FeatureVector;
  readonly weights?: FeatureVector;
}

/** Restates vectors over other features, matched by name. What is new is 0, and what is gone is dropped. */
export function matchByName(vectors: readonly FeatureVector[], featureNames: readonly string[]): Direction[] {
  const positions = new Map(featureNames.map((name, feature) => [name, feature]));
  const dense = new Float64Array(featureNames.length);
  return vectors.map((vector) => {
    dense.fill(0);
    vector.forEachNonZero((feature, value) => {
      const position = positions.get(vector.featureNames[feature]);
      if (position !== undefined) dense[position] = value;
    });
    return nonZerosOf(dense);
  });
}

/** Gives each row to the most similar cluster of an earlier result, the lowest number on a tie. */
export function labelRows(
  rows: Rows & { readonly featureNames: readonly string[] },
  { clusters, s = 0 }: { readonly clusters: readonly NamedModel[]; readonly s?: number },
  checkpoint: () => Promise<void>,
): Promise<BestDirections> {
  const directions = clusters.map(({ centroid, weights }) => {
    const indices = Uint32Array.from(centroid.indices);
    const ellipsoid = {
      centroid: { indices, values: Float64Array.from(centroid.values) },
      weights: weights && Float64Array.from(indices, (feature) => weights.get(feature)),
    };
    const { values } = directionOf(ellipsoid, s, centroid.dimensions);
    return new FeatureVector(centroid.featureNames, indices, values);
  });
  return createDirectionFinder(rows, clusters.length, checkpoint)(matchByName(directions, rows.featureNames));
}
