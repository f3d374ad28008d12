import type { Direction } from '@kdd/compute';
import { sum } from '@kdd/core';
import { largestSize, scaleToUnit } from './rows.js';

/** A cluster's model. The similarity of a row x to it is Σ weightⱼ^s · xⱼ · centroidⱼ. */
export interface Ellipsoid {
  readonly centroid: Direction;
  /** One for each entry of the centroid, and 0 elsewhere. Absent while all features weigh the same. */
  readonly weights?: Float64Array;
}

/** The p for which a cluster with the sum S contributes ‖S‖ₚ at best. */
export const exponentOf = (s: number): number => 2 / (1 - 2 * s);

/** The vector whose dot product with a row is the row's similarity. */
export function directionOf({ centroid, weights }: Ellipsoid, s: number, dimensions: number): Direction {
  if (s === 0) return centroid;
  const uniform = dimensions ** -s;
  const values = new Float64Array(centroid.values);
  for (let i = 0; i < values.length; i++) values[i] *= weights ? weights[i] ** s : uniform;
  return { indices: centroid.indices, values };
}

/** The centroid and weights that suit a cluster best, in closed form. The sum must not be 0, and is used up. */
export function ellipsoidOfSum({ indices, values }: Direction, s: number): Required<Ellipsoid> {
  const top = largestSize(values);
  const halfP = exponentOf(s) / 2;
  for (let i = 0; i < values.length; i++) {
    const ratio = Math.abs(values[i]) / top;
    // Less than half the time of `**`.
    values[i] = Math.sign(values[i]) * (ratio === 1 || s === 0 ? ratio : Math.exp(halfP * Math.log(ratio)));
  }
  scaleToUnit(values);
  const weights = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) weights[i] = values[i] * values[i];
  return { centroid: { indices, values }, weights };
}

/** The paper's update: the best centroid for the old weights, then the best weights for that centroid. */
export function nextEllipsoid(old: Ellipsoid, total: Direction, s: number): Ellipsoid {
  const { indices } = total;
  const sums = scaleToUnit(total.values.slice());
  const values = s === 0 || !old.weights ? sums : scaleToUnit(weighted(indices, sums, old, s));
  const weights = values.map((value, i) => value * sums[i]);
  const top = largestSize(weights);
  if (top === 0) return old;
  if (s > 0) for (let i = 0; i < weights.length; i++) weights[i] = (weights[i] / top) ** (1 / (1 - s));
  const weightSum = sum(weights);
  for (let i = 0; i < weights.length; i++) weights[i] /= weightSum;
  return { centroid: { indices, values }, weights };
}

function weighted(indices: Uint32Array, sums: Float64Array, old: Ellipsoid, s: number): Float64Array {
  const oldIndices = old.centroid.indices;
  let at = 0;
  return sums.map((value, i) => {
    while (at < oldIndices.length && oldIndices[at] < indices[i]) at++;
    return oldIndices[at] === indices[i] ? value * (old.weights?.[at] ?? 0) ** s : 0;
  });
}
