export * from './browser.js';
export * from './api/files.js';
export * from './api/formats.js';
export * from './api/paged.js';
export * from './api/report.js';
export * from './api/distributed.js';
