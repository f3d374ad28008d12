import { KddError, sharedFloat64, type RunContext } from '@kdd/core';
import type { Measure } from '@kdd/distance';
import type { QueryScope } from './planner.js';

/** The n − 1 edges of a minimum spanning tree, in any order. Where lengths tie, it is any one of the minimal trees. */
export interface SpanningTree {
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  readonly lengths: Float64Array;
}

/** What a spanning tree's edges measure. */
export interface SpanningTreeOptions {
  /** Per object, and the same for equal objects. No edge is shorter than those of its ends: mutual reachability. */
  readonly coreDistances?: Float64Array;
}

/** Room for the edges between `size` objects. */
export function createSpanningTree(size: number): SpanningTree {
  const edges = Math.max(0, size - 1);
  return { from: new Uint32Array(edges), to: new Uint32Array(edges), lengths: new Float64Array(edges) };
}

export async function findSpanningTree(scope: QueryScope, options: SpanningTreeOptions): Promise<SpanningTree> {
  const { planner, distance, context } = scope;
  const { data, size } = planner.relation;
  const { coreDistances = sharedFloat64(size) } = options;
  if (coreDistances.length !== size) {
    throw new KddError('KDD_PARAMETER', `There are ${coreDistances.length} core distances for ${size} objects.`);
  }
  const plan = await planner.plan(scope, { kind: 'spanningTree', bulk: true });
  const tree = await plan.index?.spanningTree?.(distance, coreDistances, context);
  plan.assertCurrent();
  if (tree) return tree;
  const { index } = await planner.plan(scope, { kind: 'distance', bulk: false });
  return prim(index?.measure?.(distance) ?? distance.bind(data, data), coreDistances, context);
}

/** Prim's algorithm: each step attaches the object that is nearest to the tree. It measures a pair once at most. */
async function prim(measure: Measure, cores: Float64Array, { forEach }: RunContext): Promise<SpanningTree> {
  const tree = createSpanningTree(cores.length);
  // The entries from `step` on are the objects outside the tree, each with its shortest edge into it.
  const { from, to, lengths } = tree;
  for (let i = 0; i < to.length; i++) to[i] = i + 1;
  lengths.fill(Infinity);
  await forEach('Building the spanning tree', to.length, (step) => {
    const latest = step === 0 ? 0 : to[step - 1];
    let nearest = step;
    for (let i = step; i < to.length; i++) {
      const least = Math.max(cores[latest], cores[to[i]]);
      const length = least < lengths[i] ? Math.max(least, measure(latest, to[i])) : Infinity;
      if (length < lengths[i]) {
        lengths[i] = length;
        from[i] = latest;
      }
      if (lengths[i] < lengths[nearest]) nearest = i;
    }
    // Shifting, unlike swapping, keeps the rest in the order in which their data lies in memory.
    for (const column of [from, to, lengths]) {
      const value = column[nearest];
      column.copyWithin(step + 1, step, nearest)[step] = value;
    }
  });
  return tree;
}
