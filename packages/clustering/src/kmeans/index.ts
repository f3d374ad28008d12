import type { AnyFactory } from '@kdd/parameters';
import * as exactVariants from './exact-variants.js';
import { KMeans } from './k-means.js';

export * from './exact-variants.js';
export type { DistanceNeed } from './method.js';
export type { CentreProbe } from './probe.js';
export type { KMeansModel, KMeansResult } from './result.js';
export type { KMeansRun, KMeansStep } from './run.js';
export { defineKMeans, type KMeansOptions, type KMeansSpec } from './variant.js';
export { KMeans };

export const kMeansComponents: readonly AnyFactory[] = [KMeans, ...Object.values(exactVariants)];
