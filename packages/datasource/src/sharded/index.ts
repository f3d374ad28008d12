export { expandPaths, isFolder, listFiles, withoutCommonFolder } from '../files/connections/paths.js';
export { readingOptions } from '../files/connections/reading.js';
export { stackColumns } from '../files/connections/stack-columns.js';
export { statOf } from '../files/bytes/origin.js';
export * from './shard-filters.js';
export { tallySchema, type Tally } from './tallies.js';
export type { ShardStore } from './counted-terms.js';
