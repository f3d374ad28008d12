import type { AnyFactory } from '@kdd/parameters';
import { DBSCAN } from './dbscan.js';

export { DBSCAN };

export const densityComponents: readonly AnyFactory[] = [DBSCAN];
