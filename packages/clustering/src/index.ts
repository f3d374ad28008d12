import type { AnyFactory } from '@kdd/parameters';

export const clusteringComponents: readonly AnyFactory[] = [];
export * from './jobs.js';
