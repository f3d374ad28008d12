// What needs neither files nor threads, and so also runs in a browser.
export * from './api/frame.js';
export * from './api/filters.js';
export * from './api/itemsets.js';
export * from './api/spherical.js';
export * from './api/kmeans.js';
export * from './api/queries.js';
export * from './api/indexes.js';
export * from './api/hierarchical.js';
export * from './api/outliers.js';
export * from './api/density.js';
export * from './api/evaluation.js';
export * from './api/medoids-em.js';
