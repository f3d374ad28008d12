export * from './browser.js';
export * from './api/distributed.js';
export * from './api/input-files.js';
export * from './api/output-files.js';
export * from './api/paged-trees.js';
