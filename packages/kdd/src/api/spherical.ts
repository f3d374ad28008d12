export {
  Ellipsoidal,
  SphericalKMeans,
  type EllipsoidalModel,
  type EllipsoidalResult,
  type GapPoint,
  type SphericalModel,
  type SphericalResult,
} from '@kdd/clustering';
