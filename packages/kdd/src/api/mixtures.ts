export {
  DiagonalGaussianModelFactory,
  EM,
  MultivariateGaussianModelFactory,
  SphericalGaussianModelFactory,
  type EMResult,
  type GaussianModel,
  type MixtureModel,
} from '@kdd/clustering';
