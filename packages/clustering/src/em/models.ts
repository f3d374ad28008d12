import {
  defineComponent,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
} from '@kdd/parameters';
import type { CovarianceShape } from './gaussian.js';

/** The kind of Gaussian that EM fits. */
export interface MixtureModel extends Component {
  /** @internal */
  readonly shape: CovarianceShape;
}

export const mixtureKind: ComponentKind<MixtureModel> = {
  name: 'mixture',
  packages: ['elki.clustering.em.models', 'de.lmu.ifi.dbs.elki.algorithm.clustering.em'],
};

const defineModel = (shape: CovarianceShape, info: ComponentInfo<NoOptions>): Factory<NoOptions, MixtureModel> =>
  defineComponent(mixtureKind, { ...info, aliases: [shape] }, () => ({ shape }));

/** Gaussians with any covariance. */
export const MultivariateGaussianModelFactory = defineModel('full', {
  name: 'MultivariateGaussianModelFactory',
  summary: 'Gaussians with any covariance: ellipsoids at any angle.',
  cost: 'features² for each row and cluster.',
});

/** Gaussians with a variance for each feature. */
export const DiagonalGaussianModelFactory = defineModel('diagonal', {
  name: 'DiagonalGaussianModelFactory',
  summary: 'Gaussians with a variance for each feature: ellipsoids along the axes.',
  cost: 'Linear in the features.',
});

/** Gaussians with one variance. */
export const SphericalGaussianModelFactory = defineModel('spherical', {
  name: 'SphericalGaussianModelFactory',
  summary: 'Gaussians with one variance for all features: balls of any size.',
  cost: 'Linear in the features.',
});
