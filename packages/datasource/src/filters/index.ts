import type { AnyFactory } from '@kdd/parameters';

export * from './filter.js';

export const filters: readonly AnyFactory[] = [];
