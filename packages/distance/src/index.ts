export { bindNorm, perColumn, rowReader } from './binding.js';
export * from './built-in.js';
export type * from './distance-function.js';
export * from './distance-option.js';
export { defineDistance, distanceKind, type Comparison, type Distance, type DistanceSpec } from './distance.js';
export * from './minkowski-distances.js';
export * from './other-distances.js';
export { restoreDistance, type DistanceRecipe, type PortableDistance } from './portable.js';
export * from './similarity.js';
