import type { AnyFactory } from '@kdd/parameters';

export * from './algorithm.js';
export * from './database.js';
export * from './input-type.js';
export * from './relation.js';
export * from './jobs.js';

export const databases: readonly AnyFactory[] = [];
