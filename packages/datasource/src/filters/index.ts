import type { AnyFactory } from '@kdd/parameters';
import * as builtIn from './built-in.js';

export * from './built-in.js';
export { alignFeatures } from './features.js';
export * from './filter.js';
export { repeatPipeline } from './pipeline.js';
export { eigenPairFilterKind, type EigenPairFilter } from './transform/eigenpair-filters.js';

/** The filters, and the strategies that they offer. */
export const filters: readonly AnyFactory[] = Object.values(builtIn);
