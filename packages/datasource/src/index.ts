import type { AnyFactory } from '@kdd/parameters';
import { fileComponents } from './files/index.js';
import { filters } from './filters/index.js';
import { memoryConnections } from './memory/index.js';

export * from './connection.js';
export type * from './expectations.js';
export * from './files/index.js';
export * from './filters/index.js';
export * from './inspection.js';
export * from './memory/index.js';
export * from './sharded/index.js';

// Marked pure, so that the browser's library, which does not use the list, can leave out what needs files.
export const datasourceComponents: readonly AnyFactory[] = /* @__PURE__ */ [
  fileComponents,
  memoryConnections,
  filters,
].flat();
