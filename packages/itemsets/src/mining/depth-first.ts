import type { RunContext } from '@kdd/core';
import { runSteps } from '../steps.js';
import type { Collector } from './collector.js';
import { CondensedSearch } from './condensed-search.js';
import { FrequentSearch } from './frequent-search.js';
import type { Projection } from './projection.js';

/** Finds the sets that the collector asks for, from the projection of the empty set and its support. */
export function searchDepthFirst(
  start: { readonly root: Projection; readonly support: number },
  collector: Collector,
  context: RunContext,
): Promise<void> {
  const search =
    collector.goal.selection === 'frequent' ? new FrequentSearch(collector) : new CondensedSearch(collector);
  search.start(start.root, start.support);
  // The time that a branch takes cannot be told beforehand, so progress is the number of sets found.
  return runSteps('Finding itemsets', { step: () => search.step(), done: () => collector.sets.size }, context);
}
