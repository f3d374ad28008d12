import type { Relation } from '@kdd/database';
import type { Distance } from '@kdd/distance';

/** Each object's distance to its `minPts`-th nearest, itself included; infinite if there are not that many. */
export async function findCoreDistances(relation: Relation, distance: Distance, minPts: number): Promise<Float64Array> {
  const found = new Float64Array(relation.size);
  if (minPts > relation.size) return found.fill(Infinity);
  const { k, distances } = await relation.knn(distance).table(minPts);
  return found.map((_, id) => distances[id * k + minPts - 1]);
}
