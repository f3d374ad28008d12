export * from './api/frame.js';
export * from './api/files.js';
export * from './api/formats.js';
export * from './api/filters.js';
export * from './api/spherical.js';
export * from './api/queries.js';
export * from './api/paged.js';
export * from './api/indexes.js';
