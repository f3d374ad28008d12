import { growKdRegions, type KdSpace } from '@kdd/compute';
import { sharedFloat64, sharedUint32, type DenseColumn, type RunContext } from '@kdd/core';
import { createKnnTable, type Index } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { boruvka } from '../shared/boruvka.js';
import { PHASES, searchAll, type Question } from '../shared/bulk.js';
import { orderWithCopies } from '../shared/copies.js';
import { runSteps } from '../shared/steps.js';
import { kdKernelJob, rowRangesOf, spaceOf, type KernelTask } from './kernel-queries.js';
import { kdRangeSearch } from './kernel-ranges.js';
import { kernelSpanningTree } from './kernel-spanning.js';
import { kdSearch, kdSweep, partialKdSearch, type KdStructure } from './search.js';

/** A tree's queries. Those about all objects run in kernels if the distance allows, and the others through the general search. */
export function kdQueries(structure: KdStructure, data: DenseColumn, threads: number): Omit<Index, 'serves'> {
  const { tree } = structure;
  let order: Uint32Array | undefined;
  const orderOfAll = (): Uint32Array => (order ??= orderWithCopies({ originals: tree.ids, next: tree.nextCopies }));
  const askSearch = (task: Question, distance: Distance, context: RunContext): Promise<void> =>
    searchAll(kdSearch, { structure, data, distance, task, order: orderOfAll() }, context);
  return {
    search: kdSearch.over(structure).search,
    // The methods below leave no bulk queries to it but those with a radius for each object.
    threaded: kdRangeSearch.over({ ...structure, threads }).threaded,
    async nearestTable(distance, k, context) {
      const space = spaceOf(structure, distance, context.threads);
      const table = createKnnTable(space ? tree.ids.length : data.size, k);
      if (!space) return askSearch({ type: 'nearest', table }, distance, context).then(() => table);
      const listOf = sharedUint32(data.size);
      await askKernel({ type: 'nearest', table, listOf }, space, context);
      return { ...table, listOf, order: orderOfAll() };
    },
    kDistances(distance, k, context) {
      const space = spaceOf(structure, distance, context.threads);
      const kDistances = sharedFloat64(data.size);
      return space && askKernel({ type: 'kDistances', k, kDistances }, space, context).then(() => kDistances);
    },
    async countWithin(distance, { radius, enough }, context) {
      const space = spaceOf(structure, distance, context.threads);
      const task = { type: 'count', radius, enough, counts: sharedUint32(data.size) } as const;
      await (space ? askKernel(task, space, context) : askSearch(task, distance, context));
      return task.counts;
    },
    spanningTree(distance, coreDistances, context) {
      const space = spaceOf(structure, distance, context.threads);
      if (space) return kernelSpanningTree(space, coreDistances, context);
      const search = partialKdSearch(structure, { distance, data, queries: data });
      return boruvka(search, { order: tree.ids, coreDistances, measure: distance.bind(data, data) }, context);
    },
    regions(distance, { radius, isCore }, context) {
      const space = spaceOf(structure, distance, 1);
      return space && runSteps(growKdRegions(space, radius, isCore), data.size, context, 'Growing clusters');
    },
    sweep: (distance, radius) => kdSweep(structure, { distance, data, queries: data }, radius),
  };
}

async function askKernel(task: KernelTask, space: KdSpace, { parallel }: RunContext): Promise<void> {
  const phase = task.type === 'count' ? PHASES.count : PHASES.nearest;
  await parallel(phase, kdKernelJob, { shared: { ...space, task }, inputs: rowRangesOf(space.tree) });
}
