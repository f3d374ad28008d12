import { inputError, plural } from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { findCoreDistances, type Reachability } from '../../density/core-distances.js';

export const CAMPELLO =
  'Campello, Moulavi and Sander: Density-based clustering based on hierarchical density estimates. PAKDD 2013';
export const MIN_PTS_HELP = "An object's core distance is that to its minPts-th nearest object, itself included.";

/** The options of the algorithms that build the dendrogram of mutual reachability. */
export const reachabilityOptions = {
  minPts: option('hdbscan.minPts', z.int().min(1), MIN_PTS_HELP),
  distance: distanceOption(),
};

/** The core distances, which must be finite for a dendrogram. */
export function requireCoreDistances(options: Reachability, context: AlgorithmContext): Promise<Float64Array> {
  const { size, source } = context.relation;
  if (options.minPts <= size) return findCoreDistances(options, context);
  throw inputError(`-hdbscan.minPts is ${options.minPts}, but the data has only ${plural(size, 'object')}.`, {
    place: { file: source.name },
    remedy: `Choose at most ${size}.`,
  });
}
