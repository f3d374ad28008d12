export * from './report.js';
export * from './writer.js';
