import { anyObjects, defineIndex } from 'kdd';

/** Room for rounding in the triangle inequality. */
const SLACK = 1 + 1e-9;

export const PivotIndex = defineIndex({
  name: 'PivotIndex',
  summary: 'Skips the objects whose distance to a pivot shows that they are too far away. It serves any metric.',
  input: anyObjects,
  // The database builds the index that promises most, so this one is chosen where kdd has no better.
  automatic: (relation, request) => (serves(request) && relation.size >= 100 ? { speedup: 1.5 } : undefined),
  build: () => ({ serves, search }),
});

function serves({ kind, distance }) {
  return kind !== 'distance' && distance.isMetric === true;
}

/** Object 0 is the pivot. No object is nearer to the query than their distances to the pivot are apart. */
function search({ distance, data, queries }) {
  const [within, measure] = [distance.bind(data, data), distance.bind(queries, data)];
  const fromPivot = Float64Array.from({ length: data.size }, (_, id) => within(0, id));
  return (query, collector) => {
    const own = measure(query, 0);
    for (let id = 0; id < data.size; id++) {
      const [near, far] = [Math.min(own, fromPivot[id]), Math.max(own, fromPivot[id])];
      if (far <= (near + collector.limit) * SLACK) collector.offer(id, measure(query, id));
    }
  };
}
