import { inputError, plural } from '@kdd/core';
import { Neighbours, type AlgorithmContext } from '@kdd/database';
import { distanceOption, type Distance } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';

export const CAMPELLO =
  'Campello, Moulavi and Sander: Density-based clustering based on hierarchical density estimates. PAKDD 2013';
export const MIN_PTS_HELP = "An object's core distance is that to its minPts-th nearest object, itself included.";

/** A table of neighbours is the quickest way, but takes 12 bytes an entry. */
const MOST_TABLE_ENTRIES = 20_000_000;
const ALWAYS_TABULATED = 32;

/** The options of the algorithms that build the dendrogram of mutual reachability. */
export const reachabilityOptions = {
  minPts: option('hdbscan.minPts', z.int().min(1), MIN_PTS_HELP),
  distance: distanceOption(),
};

export interface Reachability {
  readonly minPts: number;
  readonly distance: Distance;
}

export async function findCoreDistances(
  { minPts, distance }: Reachability,
  { relation, forEach }: AlgorithmContext,
): Promise<Float64Array> {
  const { size, source } = relation;
  if (minPts > size) {
    throw inputError(`-hdbscan.minPts is ${minPts}, but the data has only ${plural(size, 'object')}.`, {
      place: { file: source.name },
      remedy: `Choose at most ${size}.`,
    });
  }
  const cores = new Float64Array(size);
  if (minPts === 1) return cores;
  if (minPts <= ALWAYS_TABULATED || size * minPts <= MOST_TABLE_ENTRIES) {
    const { distances } = await relation.knn(distance).table(minPts);
    return cores.map((_, id) => distances[(id + 1) * minPts - 1]);
  }
  const searcher = await relation.knn(distance).open(minPts);
  const found = new Neighbours();
  await forEach('Finding core distances', size, (id) => (cores[id] = searcher.byId(id, found).distance(minPts - 1)));
  return cores;
}
