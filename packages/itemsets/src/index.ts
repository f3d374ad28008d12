import type { AnyFactory } from '@kdd/parameters';

export const itemsetComponents: readonly AnyFactory[] = [];
