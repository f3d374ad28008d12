import type { AnyFactory } from '@kdd/parameters';

export const distances: readonly AnyFactory[] = [];
