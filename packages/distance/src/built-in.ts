import type { AnyFactory } from '@kdd/parameters';
import * as minkowski from './minkowski-distances.js';
import * as others from './other-distances.js';
import { CosineSimilarity, LinearKernel, PolynomialKernel } from './similarity.js';

/** Every built-in distance and similarity. */
export const distances: readonly AnyFactory[] = [
  ...Object.values(minkowski),
  ...Object.values(others),
  CosineSimilarity,
  LinearKernel,
  PolynomialKernel,
];
