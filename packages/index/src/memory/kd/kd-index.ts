import { sharedUint32, splitIntoRanges, type DenseColumn, type RunContext } from '@kdd/core';
import { createKnnTable, type Index } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { boruvka } from '../shared/boruvka.js';
import { PHASES, searchAll, type Question } from '../shared/bulk.js';
import type { Copies } from '../shared/copies.js';
import { kdKernelJob, kernelDataOf, kernelSweep, LARGEST_KERNEL_K, ROWS_A_RANGE } from './kernel-queries.js';
import { kdSearch, kdSweep, partialKdSearch, type KdStructure } from './search.js';

/** A tree's queries. Euclidean ones about all objects run in a kernel, and the others through the general search. */
export function kdQueries(structure: KdStructure, data: DenseColumn): Omit<Index, 'serves'> {
  const { tree, copies } = structure;
  const order = orderWithCopies(tree.ids, copies);
  const ask = async (task: Question, distance: Distance, context: RunContext): Promise<void> => {
    const kernelData = kernelDataOf(structure, distance, context.threads);
    if (!kernelData || (task.type === 'nearest' && task.table.k > LARGEST_KERNEL_K)) {
      return searchAll(kdSearch, { structure, data, distance, task, order }, context);
    }
    const inputs = splitIntoRanges(tree.ids.length, ROWS_A_RANGE);
    await context.parallel(PHASES[task.type], kdKernelJob, { shared: { ...kernelData, task }, inputs });
  };
  return {
    ...kdSearch.over(structure),
    order,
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
      const search = partialKdSearch(structure, { distance, data, queries: data });
      return boruvka(search, { order: tree.ids, coreDistances, measure: distance.bind(data, data) }, context);
    },
    sweep(distance, radius) {
      const kernelData = kernelDataOf(structure, distance, 1);
      return kernelData
        ? kernelSweep(kernelData, radius)
        : kdSweep(structure, { distance, data, queries: data }, radius);
    },
  };
}

function orderWithCopies(originals: Uint32Array, { next }: Copies): Uint32Array {
  if (originals.length === next.length) return originals;
  const order = sharedUint32(next.length);
  for (let i = 0, position = 0; i < originals.length; i++) {
    order[position++] = originals[i];
    for (let id = next[originals[i]]; id !== 0; id = next[id]) order[position++] = id;
  }
  return order;
}
