import type { AnyFactory } from '@kdd/parameters';
import { DBSCAN } from './dbscan.js';
import { densityKernels } from './mean-shift/kernels.js';
import { NaiveMeanShiftClustering } from './mean-shift/mean-shift.js';
import { OPTICSHeap, OPTICSList } from './optics/optics.js';
import { OPTICSXi } from './optics/xi.js';
import { SNNClustering } from './snn.js';

export type { DBSCANResult } from './dbscan.js';
export * from './mean-shift/kernels.js';
export type { ModeModel } from './mean-shift/mean-shift.js';
export type { KernelShape } from './mean-shift/shapes.js';
export type { XiModel } from './optics/nesting.js';
export type { SteepArea } from './optics/valleys.js';
export type { XiResult } from './optics/xi.js';
export type { KDistanceCurve } from './suggest-epsilon.js';
export { DBSCAN, NaiveMeanShiftClustering, OPTICSHeap, OPTICSList, OPTICSXi, SNNClustering };

export const densityComponents: readonly AnyFactory[] = [
  DBSCAN,
  OPTICSHeap,
  OPTICSList,
  OPTICSXi,
  SNNClustering,
  NaiveMeanShiftClustering,
  ...densityKernels,
];
