import type { AnyFactory } from '@kdd/parameters';
import { densityComponents } from './density/index.js';
import { hierarchicalComponents } from './hierarchical/index.js';
import { mixtureComponents } from './em/index.js';
import { initializations } from './initialization/index.js';
import { kMeansComponents } from './kmeans/index.js';
import { medoidComponents } from './medoids/index.js';
import { Ellipsoidal } from './spherical/ellipsoidal.js';
import { SphericalElkanKMeans, SphericalHamerlyKMeans, SphericalKMeans } from './spherical/spherical-k-means.js';

export * from './density/index.js';
export * from './hierarchical/index.js';
export * from './em/index.js';
export * from './initialization/index.js';
export * from './jobs.js';
export * from './kmeans/index.js';
export * from './medoids/index.js';
export * from './sharded/index.js';
export type { EllipsoidalResult } from './spherical/ellipsoidal.js';
export type { GapPoint } from './spherical/gap.js';
export type { EllipsoidalModel, SphericalModel, SphericalResult } from './spherical/result.js';
export { Ellipsoidal, SphericalElkanKMeans, SphericalHamerlyKMeans, SphericalKMeans };

export const clusteringComponents: readonly AnyFactory[] = [
  Ellipsoidal,
  SphericalKMeans,
  SphericalElkanKMeans,
  SphericalHamerlyKMeans,
  ...kMeansComponents,
  ...medoidComponents,
  ...mixtureComponents,
  ...densityComponents,
  ...hierarchicalComponents,
  ...initializations,
];
