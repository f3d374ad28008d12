import type { AnyFactory } from '@kdd/parameters';
import * as detectors from './detectors.js';

export const outlierComponents: readonly AnyFactory[] = Object.values(detectors);
