export * from './method.js';
export * from './rounds.js';
export * from './shard-sums.js';
