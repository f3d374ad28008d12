import type { AnyFactory } from '@kdd/parameters';

export const pagedComponents: readonly AnyFactory[] = [];
