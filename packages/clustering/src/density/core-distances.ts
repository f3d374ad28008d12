import type { AlgorithmContext } from '@kdd/database';
import type { Distance } from '@kdd/distance';

export interface Reachability {
  readonly minPts: number;
  readonly distance: Distance;
}

/** Each object's distance to its `minPts`-th nearest, itself included; infinite if there are not that many. */
export async function findCoreDistances(
  { minPts, distance }: Reachability,
  { relation }: AlgorithmContext,
): Promise<Float64Array> {
  const { size } = relation;
  if (minPts > size) return new Float64Array(size).fill(Infinity);
  return minPts === 1 ? new Float64Array(size) : relation.knn(distance).kDistances(minPts);
}
