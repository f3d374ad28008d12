import type { AnyFactory } from '@kdd/parameters';
import * as indexes from './indexes.js';

export * from './indexes.js';

export const memoryComponents: readonly AnyFactory[] = Object.values(indexes);
