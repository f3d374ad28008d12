export * from './kernel.js';
export * from './threads/serve-jobs.js';
export * from './threads/thread-pool.js';
export * from './kernels/best-direction.js';
export { MOST_RESIDENT_ENTRIES, type KernelRows } from './kernels/row-feed.js';
export * from './kernels/row-moves.js';
export * from './kernels/near-pairs.js';
export * from './kernels/kd-queries.js';
