import type { AnyFactory } from '@kdd/parameters';
import { BetulaLloydKMeans } from './betula.js';
import { BisectingKMeans } from './bisecting.js';
import * as exactVariants from './exact-variants.js';
import { KMeans } from './k-means.js';
import * as otherVariants from './other-variants.js';
import { XMeans } from './x-means.js';

export * from './exact-variants.js';
export type { DistanceNeed } from './method.js';
export * from './other-variants.js';
export type { CentreProbe } from './probe.js';
export type { KMeansModel, KMeansResult } from './result.js';
export type { KMeansRun, KMeansStep } from './run.js';
export { defineKMeans, type KMeansOptions, type KMeansSpec } from './variant.js';
export { BetulaLloydKMeans, BisectingKMeans, KMeans, XMeans };

export const kMeansComponents: readonly AnyFactory[] = [
  KMeans,
  ...Object.values(exactVariants),
  ...Object.values(otherVariants),
  BetulaLloydKMeans,
  BisectingKMeans,
  XMeans,
];
