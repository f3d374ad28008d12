import { defineSearch, type Collector, type Search, type SearchScope, type RangeSweep } from '@kdd/database';
import { perColumn, type MetricView } from '@kdd/distance';
import { withCopies } from '../shared/copies.js';
import { Remainder, sweepOf, type PartialSearch } from '../shared/remainder.js';
import { NodeQueue } from './node-queue.js';
import type { MetricTree } from './tree.js';

const ROUNDING = 4e-12;

export const metricSearch = /* @__PURE__ */ defineSearch<MetricTree>('metric-tree', (tree, scope) =>
  withCopies(tree.copies, searchOriginals(tree, scope)),
);

export function metricSweep(tree: MetricTree, scope: SearchScope, radius: number): RangeSweep {
  const { search, ...parts } = partialMetricSearch(tree, scope);
  return sweepOf(search, { ...parts, radius });
}

export function partialMetricSearch(tree: MetricTree, scope: SearchScope): PartialSearch {
  const { pivots, parents, starts, ends, members, copies } = tree;
  const remainder = new Remainder(parents, scope.data.size);
  for (let node = 0; node < pivots.length; node++) {
    if (node === 0 || pivots[node] !== pivots[parents[node]]) remainder.add(pivots[node], node);
    for (let i = starts[node]; i < ends[node]; i++) remainder.add(members[i], node);
  }
  return { search: searchOriginals(tree, scope, remainder), remainder, copies };
}

/** `far − near`, less what rounding may have added. If a distance has overflown, nothing is known. */
function gap(far: number, near: number): number {
  return far === Infinity ? -Infinity : far * (1 - ROUNDING) - near * (1 + ROUNDING);
}

/** Room for the query's distance to each object, which a search fills in for pivots. */
const scratchFor = /* @__PURE__ */ perColumn(({ size }) => new Float64Array(size));

/** Best first: the node whose objects may be nearest is opened next. */
function searchOriginals(tree: MetricTree, { distance, data, queries }: SearchScope, remainder?: Remainder): Search {
  const { pivots, firstChildren, radii, starts, ends, members, shortcuts } = tree;
  const metric = distance.metric as MetricView;
  const measure = distance.bind(queries, data);
  const queue = new NodeQueue();
  const toQuery = remainder ? new Float64Array(data.size) : scratchFor(data);
  const reachOf = (limit: number): number =>
    limit < 0 ? -Infinity : metric.of(limit) * (1 + ROUNDING) + 4 * metric.error;
  const reach = new Float64Array(1);

  const visit = (query: number, id: number, collector: Collector): number => {
    const between = measure(query, id);
    if (between <= collector.limit && remainder?.taken[id] !== 1) {
      collector.offer(id, between);
      reach[0] = reachOf(collector.limit);
    }
    return between;
  };

  return (query, collector) => {
    if (remainder?.left[0] === 0) return;
    reach[0] = reachOf(collector.limit);
    toQuery[pivots[0]] = metric.of(visit(query, pivots[0], collector));
    queue.length = 0;
    queue.push(0, 0);
    while (queue.length > 0 && queue.lowestBound <= reach[0] && collector.limit >= 0) {
      const node = queue.pop();
      const own = toQuery[pivots[node]];
      for (let i = starts[node]; i < ends[node] && collector.limit >= 0; i++) {
        if (shortcuts && (gap(own, shortcuts.toPivot[i]) > reach[0] || gap(shortcuts.toPivot[i], own) > reach[0]))
          continue;
        if (remainder?.taken[members[i]] !== 1) visit(query, members[i], collector);
      }
      for (let child = firstChildren[node]; child < firstChildren[node + 1] && collector.limit >= 0; child++) {
        const ring = shortcuts
          ? Math.max(gap(shortcuts.nearest[child], own), gap(own, shortcuts.farthest[child]))
          : -Infinity;
        if (ring > reach[0] || remainder?.left[child] === 0) continue;
        const pivot = pivots[child];
        if (pivot !== pivots[node]) toQuery[pivot] = metric.of(visit(query, pivot, collector));
        const bound = Math.max(ring, gap(toQuery[pivot], radii[child]));
        const isEmpty = starts[child] === ends[child] && firstChildren[child] === firstChildren[child + 1];
        if (bound <= reach[0] && !isEmpty) queue.push(child, bound);
      }
    }
  };
}
