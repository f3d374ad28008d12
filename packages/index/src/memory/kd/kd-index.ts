import { growKdRegions, type KdTree } from '@kdd/compute';
import { sharedUint32, type DenseColumn, type RunContext } from '@kdd/core';
import { createKnnTable, type Index } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { boruvka } from '../shared/boruvka.js';
import { PHASES, searchAll, type Question } from '../shared/bulk.js';
import { runSteps } from '../shared/steps.js';
import { kdKernelJob, rowRangesOf, spaceOf } from './kernel-queries.js';
import { kernelSpanningTree } from './kernel-spanning.js';
import { kdSearch, kdSweep, partialKdSearch, type KdStructure } from './search.js';

/** A tree's queries. Those about all objects run in kernels if the distance allows, and the others through the general search. */
export function kdQueries(structure: KdStructure, data: DenseColumn): Omit<Index, 'serves'> {
  const { tree } = structure;
  let order: Uint32Array | undefined;
  const orderOfAll = (): Uint32Array => (order ??= orderWithCopies(tree));
  const ask = async (task: Question, distance: Distance, context: RunContext): Promise<void> => {
    const space = spaceOf(structure, distance);
    if (!space) return searchAll(kdSearch, { structure, data, distance, task, order: orderOfAll() }, context);
    await context.parallel(PHASES[task.type], kdKernelJob, { shared: { ...space, task }, inputs: rowRangesOf(tree) });
  };
  return {
    ...kdSearch.over(structure),
    async nearestTable(distance, k, context) {
      const table = createKnnTable(data.size, k);
      await ask({ type: 'nearest', table }, distance, context);
      return table;
    },
    async countWithin(distance, { radius, enough }, context) {
      const counts = sharedUint32(data.size);
      await ask({ type: 'count', radius, enough, counts }, distance, context);
      return counts;
    },
    spanningTree(distance, coreDistances, context) {
      const space = spaceOf(structure, distance);
      if (space) return kernelSpanningTree(space, coreDistances, context);
      const search = partialKdSearch(structure, { distance, data, queries: data });
      return boruvka(search, { order: tree.ids, coreDistances, measure: distance.bind(data, data) }, context);
    },
    regions(distance, { radius, isCore }, context) {
      const space = spaceOf(structure, distance);
      return space && runSteps(growKdRegions(space, radius, isCore), data.size, context, 'Growing clusters');
    },
    sweep: (distance, radius) => kdSweep(structure, { distance, data, queries: data }, radius),
  };
}

function orderWithCopies({ ids, nextCopies }: KdTree): Uint32Array {
  if (ids.length === nextCopies.length) return ids;
  const order = sharedUint32(nextCopies.length);
  for (let row = 0, position = 0; row < ids.length; row++) {
    order[position++] = ids[row];
    for (let id = nextCopies[ids[row]]; id !== 0; id = nextCopies[id]) order[position++] = id;
  }
  return order;
}
