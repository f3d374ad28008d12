export * from './built-in.js';
export * from './detectors.js';
export * from './jobs.js';
