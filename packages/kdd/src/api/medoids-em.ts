export {
  BUILD,
  CLARA,
  DiagonalGaussianModelFactory,
  EM,
  FarthestPoints,
  FasterPAM,
  FastPAM1,
  GreedyKMeansPlusPlus,
  LAB,
  MultivariateGaussianModelFactory,
  PAM,
  ScalableKMeansPlusPlus,
  SphericalGaussianModelFactory,
} from '@kdd/clustering';
export type {
  CovarianceShape,
  EMResult,
  GaussianModel,
  MedoidModel,
  MedoidsResult,
  MixtureModel,
} from '@kdd/clustering';
