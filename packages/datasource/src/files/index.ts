import type { AnyFactory } from '@kdd/parameters';

export const fileComponents: readonly AnyFactory[] = [];
