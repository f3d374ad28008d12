import type { AnyFactory } from '@kdd/parameters';
import { memoryComponents } from './memory/index.js';
import { pagedComponents } from './paged/index.js';

// Marked pure, so that the browser's library, which does not use the list, can leave out what needs files.
export const indexComponents: readonly AnyFactory[] = /* @__PURE__ */ [memoryComponents, pagedComponents].flat();
export * from './jobs.js';
export * from './memory/index.js';
export * from './paged/index.js';
