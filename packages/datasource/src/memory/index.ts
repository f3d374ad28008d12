import type { AnyFactory } from '@kdd/parameters';

export const memoryConnections: readonly AnyFactory[] = [];
