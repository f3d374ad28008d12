import { createKdRangeFinder } from '@kdd/compute';
import type { DenseColumn } from '@kdd/core';
import { defineSearch } from '@kdd/database';
import { withCopies } from '../shared/copies.js';
import { spaceOf } from './kernel-queries.js';
import { copiesOf, openKdSearch, type KdStructure } from './search.js';

/**
 * The search for many queries with a radius each, such as those for ties. It runs in a kernel if the distance allows.
 * That finds all within the collector's first limit, so it does not suit a limit that falls.
 */
export const kdRangeSearch = /* @__PURE__ */ defineSearch<KdStructure & { readonly threads: number }>(
  'kd-tree-ranges',
  (structure, scope) => {
    const space = spaceOf(structure, scope.distance, structure.threads);
    if (!space) return openKdSearch(structure, scope);
    const { ids, dimensions } = structure.tree;
    const { values } = scope.queries as DenseColumn;
    const { point, within, rows, distances } = createKdRangeFinder(space);
    return withCopies(copiesOf(structure.tree), (query, collector) => {
      for (let axis = 0; axis < dimensions; axis++) point[axis] = values[query * dimensions + axis];
      for (let i = 0, count = within(collector.limit); i < count; i++) collector.offer(ids[rows[i]], distances[i]);
    });
  },
);
