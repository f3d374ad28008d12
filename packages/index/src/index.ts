import type { AnyFactory } from '@kdd/parameters';
import { pagedComponents } from './paged/index.js';

export const indexComponents: readonly AnyFactory[] = [...pagedComponents];
export * from './jobs.js';
export * from './paged/index.js';
