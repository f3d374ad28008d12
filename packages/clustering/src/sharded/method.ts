import { KddError } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import { isEuclidean, type Distance } from '@kdd/distance';
import type { Initialization } from '../initialization/initialization.js';
import { LloydKMeans, ParallelLloydKMeans } from '../kmeans/exact-variants.js';
import { KMeans } from '../kmeans/k-means.js';
import { Ellipsoidal } from '../spherical/ellipsoidal.js';
import { SphericalKMeans } from '../spherical/spherical-k-means.js';

/** How rows are compared with centres: by distance, by dot product, or by dot product at length 1. */
export const GEOMETRIES = ['euclidean', 'direction', 'unit'] as const;
export type Geometry = (typeof GEOMETRIES)[number];

/** An algorithm whose update needs no more than each cluster's sum, which shards can work out apart. */
export interface BatchMethod {
  readonly algorithm: Algorithm;
  readonly update: 'mean' | 'spherical' | 'exact' | 'alternating';
  readonly geometry: Geometry;
  readonly k: number;
  readonly s: number | 'auto';
  readonly initialization: Initialization;
  readonly maxIterations: number;
  readonly threshold: number;
}

interface Settings extends Pick<BatchMethod, 'k' | 'initialization' | 'maxIterations'> {
  readonly update?: 'exact' | 'alternating';
  readonly s?: number | 'auto';
  readonly threshold?: number;
  readonly normalize?: boolean;
  readonly startRows?: boolean;
  readonly distance?: Distance;
}

/** Refuses an algorithm that cannot run on shards. */
export function batchMethodOf(algorithm: Algorithm): BatchMethod {
  const { definition } = algorithm;
  const refuse = (what: string, remedy: string): KddError =>
    new KddError('KDD_PARAMETER', `${what} cannot run on shards.`, { remedy });
  const byMeans = [KMeans, LloydKMeans, ParallelLloydKMeans].some((factory) => factory.definition === definition);
  if (!byMeans && definition !== SphericalKMeans.definition && definition !== Ellipsoidal.definition) {
    throw refuse(definition.name, 'Use kmeans, SphericalKMeans or Ellipsoidal.');
  }
  const settings = algorithm.options as unknown as Settings;
  const { k, initialization, maxIterations, distance, s = 0, threshold = 0 } = settings;
  if (distance && !isEuclidean(distance)) {
    throw refuse(`k-means with ${distance.definition.name}`, 'Keep the Euclidean distance, or use SphericalKMeans.');
  }
  if (settings.startRows) throw refuse('-ellipsoidal.startrows', 'Use -kmeans.initialization FirstK or Predefined.');
  return {
    algorithm,
    update: byMeans ? 'mean' : (settings.update ?? 'spherical'),
    geometry: byMeans ? 'euclidean' : settings.normalize ? 'unit' : 'direction',
    k,
    s,
    initialization,
    maxIterations: maxIterations || Infinity,
    threshold,
  };
}
