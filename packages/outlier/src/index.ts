import type { AnyFactory } from '@kdd/parameters';
import { KNNOutlier } from './knn-outlier.js';
import { LOF } from './lof.js';

export { KNNOutlier, LOF };

export const outlierComponents: readonly AnyFactory[] = [KNNOutlier, LOF];
