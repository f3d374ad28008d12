import { MemoryConnection } from '@kdd/datasource';
import type * as host from './host.js';

export const countCores: typeof host.countCores = () => 1;
export const usualConnection: typeof host.usualConnection = MemoryConnection;
