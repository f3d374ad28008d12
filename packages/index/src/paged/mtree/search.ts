import type { Search, SearchScope } from '@kdd/database';
import type { MetricView } from '@kdd/distance';
import { PageQueue } from '../pages/page-queue.js';
import type { TreeIndex } from '../tree-index.js';
import { errorOf, lowerBound, RADIUS, ROUTER, TO_PARENT } from './entries.js';

/** Visits the pages by their balls' distance from the query. Stored distances rule out most entries unmeasured. */
export function searchBalls(tree: TreeIndex, metric: MetricView, { distance, data, queries }: SearchScope): Search {
  const measure = distance.bind(queries, data);
  const error = errorOf(metric, tree.height);
  const queue = new PageQueue();
  const inMetric = (limit: number): number => (limit < 0 || limit === Infinity ? limit : metric.of(limit));
  return (query, collector) => {
    let limit = inMetric(collector.limit);
    // The root has no routing object, and NaN rules nothing out.
    queue.start(tree.root, NaN);
    for (let page = queue.pop(limit); page >= 0; page = queue.pop(limit)) {
      const toRouter = queue.note;
      const { level, count, values } = tree.node(page);
      const width = tree.width(level);
      for (let at = 0, end = count * width; at < end; at += width) {
        const radius = level === 0 ? 0 : values[at + RADIUS];
        if (lowerBound(toRouter, values[at + TO_PARENT], radius, error) > limit) continue;
        const id = tree.idOf(values[level === 0 ? at : at + ROUTER]);
        const between = measure(query, id);
        if (level > 0) {
          const toChild = metric.of(between);
          // How far outside the ball the query lies. Among balls that hold it, the one with the nearest centre is first.
          const bound = toChild > radius ? lowerBound(toChild, 0, radius, error) : -1 / (1 + toChild);
          if (bound <= limit) queue.push(bound, values[at], toChild);
        } else if (between <= collector.limit) {
          collector.offer(id, between);
          limit = inMetric(collector.limit);
          if (limit < 0) return;
        }
      }
    }
  };
}
