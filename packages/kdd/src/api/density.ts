export {
  EpanechnikovKernelDensityFunction,
  BiweightKernelDensityFunction,
  TriweightKernelDensityFunction,
  TricubeKernelDensityFunction,
  TriangularKernelDensityFunction,
  UniformKernelDensityFunction,
  CosineKernelDensityFunction,
  GaussianKernelDensityFunction,
  defineDensityKernel,
  densityKernelKind,
  NaiveMeanShiftClustering,
  OPTICSHeap,
  OPTICSList,
  OPTICSXi,
  SNNClustering,
} from '@kdd/clustering';
export type {
  DBSCANResult,
  DensityKernel,
  DensityKernelSpec,
  KDistanceCurve,
  KernelShape,
  ModeModel,
  SteepArea,
  XiModel,
  XiResult,
} from '@kdd/clustering';
export { clusterOrder, isClusterOrderResult } from '@kdd/core';
export type { ClusterOrderResult, ObjectOrder } from '@kdd/core';
