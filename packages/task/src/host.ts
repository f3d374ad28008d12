import { availableParallelism } from 'node:os';
import { FileBasedDatabaseConnection } from '@kdd/datasource';
import type { AnyFactory } from '@kdd/parameters';

export const countCores = (): number => availableParallelism();

/** The connection of a command line that names none. */
export const usualConnection: AnyFactory = FileBasedDatabaseConnection;
