export {
  defineInitialization,
  Ellipsoidal,
  FirstK,
  initializationKind,
  KMeansPlusPlus,
  Predefined,
  RandomlyChosen,
  SphericalKMeans,
} from '@kdd/clustering';
export type {
  EllipsoidalModel,
  EllipsoidalResult,
  GapPoint,
  InitialCentres,
  Initialization,
  InitializationSpec,
  SeedingContext,
  SphericalModel,
  SphericalResult,
} from '@kdd/clustering';
