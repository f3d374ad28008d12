import type { AnyFactory } from '@kdd/parameters';
import { RandomDoubleVectorDatabaseConnection } from './random-connection.js';

export type { MemoryBatch } from './copy-bundle.js';
export * from './memory-connection.js';
export type { FlatRows, MemoryData } from './memory-data.js';
export { RandomDoubleVectorDatabaseConnection };

/** Those that a command line can configure; the others take a program's own objects. */
export const memoryConnections: readonly AnyFactory[] = [RandomDoubleVectorDatabaseConnection];
