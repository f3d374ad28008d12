import type { AnyFactory } from '@kdd/parameters';

export const outlierComponents: readonly AnyFactory[] = [];
