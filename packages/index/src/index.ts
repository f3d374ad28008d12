import type { AnyFactory } from '@kdd/parameters';
import { memoryComponents } from './memory/index.js';
import { pagedComponents } from './paged/index.js';

export const indexComponents: readonly AnyFactory[] = [...memoryComponents, ...pagedComponents];
export * from './jobs.js';
export * from './memory/index.js';
export * from './paged/index.js';
