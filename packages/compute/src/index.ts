export * from './kernel.js';
export * from './threads/serve-jobs.js';
export * from './threads/thread-pool.js';
