import { Neighbours, type AlgorithmContext } from '@kdd/database';
import type { Distance } from '@kdd/distance';

/** A table of neighbours is the quickest way, but takes 12 bytes an entry. */
const MOST_TABLE_ENTRIES = 20_000_000;
const ALWAYS_TABULATED = 32;

export interface Reachability {
  readonly minPts: number;
  readonly distance: Distance;
}

/** Each object's distance to its `minPts`-th nearest, itself included; infinite if there are not that many. */
export async function findCoreDistances(
  { minPts, distance }: Reachability,
  { relation, forEach }: AlgorithmContext,
): Promise<Float64Array> {
  const { size } = relation;
  const cores = new Float64Array(size);
  if (minPts > size) return cores.fill(Infinity);
  if (minPts === 1) return cores;
  if (minPts <= ALWAYS_TABULATED || size * minPts <= MOST_TABLE_ENTRIES) {
    const { k, distances } = await relation.knn(distance).table(minPts);
    return cores.map((_, id) => distances[id * k + minPts - 1]);
  }
  const searcher = await relation.knn(distance).open(minPts);
  const found = new Neighbours();
  await forEach('Finding core distances', size, (id) => (cores[id] = searcher.byId(id, found).distance(minPts - 1)));
  return cores;
}
