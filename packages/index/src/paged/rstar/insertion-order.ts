import type { DenseColumn, RunContext } from '@kdd/core';
import { allSlots } from '../slots.js';
import { MaxExtensionBulkSplit } from './bulk.js';

/**
 * The rows in rounds that double the tree, with neighbours together in each round (after Amenta, Choi and Rote, 2003).
 * An insert then finds its pages in the cache, while the tree still grows evenly, as it would not from sorted rows.
 */
export async function insertionOrder(points: DenseColumn, leafSize: number, context: RunContext): Promise<Uint32Array> {
  const { size, dimensions, values } = points;
  const order = allSlots(size);
  const { arrange } = MaxExtensionBulkSplit();
  for (let start = leafSize; start < size; start *= 2) {
    const count = Math.min(start, size - start);
    const round = { ...points, size: count, values: values.subarray(start * dimensions, (start + count) * dimensions) };
    const arranged = await arrange(round, Math.ceil(count / leafSize), context);
    arranged.forEach((id, i) => (order[start + i] = start + id));
  }
  return order;
}
