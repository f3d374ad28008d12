import type { AnyFactory } from '@kdd/parameters';
import * as detectors from './detectors.js';

export * from './detectors.js';
export * from './jobs.js';

export const outlierComponents: readonly AnyFactory[] = Object.values(detectors);
