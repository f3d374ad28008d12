import type { AnyFactory } from '@kdd/parameters';
import { EM } from './em.js';
import {
  DiagonalGaussianModelFactory,
  MultivariateGaussianModelFactory,
  SphericalGaussianModelFactory,
} from './models.js';

export * from './em.js';
export * from './models.js';
export type { EMResult, GaussianModel } from './result.js';

export const mixtureComponents: readonly AnyFactory[] = [
  EM,
  MultivariateGaussianModelFactory,
  DiagonalGaussianModelFactory,
  SphericalGaussianModelFactory,
];
