export * from './kdd.js';
export * from './scratch.js';
