export * from './shard-filters.js';
export { tallySchema } from './tallies.js';
export type { ShardStore } from './counted-terms.js';
