import type { Index, IndexContext } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { boruvka } from '../shared/boruvka.js';
import { findCopies } from '../shared/copies.js';
import { runSteps, type Steps } from '../shared/steps.js';
import { metricSearch, metricSweep, partialMetricSearch } from './search.js';
import { TreeBuilder, type MetricTree } from './tree.js';

export const METRIC_HELP =
  'The one distance that the index serves: a metric, or one that grows with a metric, as the cosine does.';

/** A metric tree would silently miss neighbours under any other distance. */
export function checkMetric({ distance }: { readonly distance: Distance }): string | undefined {
  if (distance.metric) return undefined;
  return `${distance.definition.name} does not obey the triangle inequality, on which this index relies. Leave out the index, or use PrecomputedDistanceMatrix.`;
}

export async function buildMetricIndex(
  distance: Distance,
  context: IndexContext,
  arrange: (builder: TreeBuilder) => Steps<MetricTree>,
): Promise<Index> {
  const { data } = context.relation;
  const builder = new TreeBuilder(data, distance, findCopies(data));
  const tree = await runSteps(arrange(builder), builder.ids.length, context);
  return {
    ...metricSearch.over(tree),
    order: tree.members.length === data.size ? tree.members : undefined,
    serves: (request) => request.kind !== 'distance' && request.distance.key === distance.key,
    spanningTree(_, coreDistances, run) {
      const search = partialMetricSearch(tree, { distance, data, queries: data });
      return boruvka(search, { order: tree.members, coreDistances, measure: distance.bind(data, data) }, run);
    },
    sweep: (_, radius) => metricSweep(tree, { distance, data, queries: data }, radius),
  };
}
