import { createRandom, sequence, startOf, type RunContext } from '@kdd/core';
import type { Kernel } from '../kernel.js';
import type { KernelRows } from './row-feed.js';

/** The size of rows once they are packed. */
export interface PackedShape {
  readonly dense: boolean;
  readonly size: number;
  readonly dimensions: number;
  readonly entries: number;
}

export type PackedLayout = Readonly<
  Record<'order' | 'rowStarts' | 'rowSizes' | 'tileFeatures', readonly [Uint32ArrayConstructor, number]> &
    Record<'tileValues', readonly [Float32ArrayConstructor, number]> &
    Record<'rowSquares' | 'loneSquares', readonly [Float64ArrayConstructor, number]>
>;

/** The arrays of assembly/shared/rows.ts, and each row's squared length: in all, and in its lone features. */
export const packedLayout = ({ dense, size, dimensions, entries }: PackedShape): PackedLayout => ({
  order: [Uint32Array, size],
  rowStarts: [Uint32Array, size],
  rowSizes: [Uint32Array, size],
  rowSquares: [Float64Array, size],
  loneSquares: [Float64Array, size],
  tileFeatures: [Uint32Array, dense ? dimensions : entries],
  tileValues: [Float32Array, entries],
});

export interface Packing {
  readonly shape: PackedShape;
  writeTo(arrays: Kernel<object, PackedLayout>['arrays']): Promise<void>;
}

const LONE = -1;
const PHASE = 'Preparing the starts';

/**
 * Lays some rows out for many passes: in single precision and in the random order of their visits, with features
 * numbered from the commonest down, so that the busy ones share the cache. A lone feature, which only one of the rows
 * has, is in no product of two rows and is left out. A packed row's id is its position in `ids`.
 */
export async function planPacking(rows: KernelRows, ids: Uint32Array, { forEach }: RunContext): Promise<Packing> {
  const { values } = rows;
  const indices = rows.type === 'sparse' ? rows.indices : undefined;
  const size = ids.length;
  const counts = new Uint32Array(rows.dimensions).fill(indices ? 0 : size);
  if (indices) {
    await forEach(PHASE, size, (i) => {
      for (let at = startOf(rows, ids[i]), end = startOf(rows, ids[i] + 1); at < end; at++) counts[indices[at]]++;
    });
  }
  const { numbers, dimensions, entries } = numberByCount(counts, size);

  return {
    shape: { dense: !indices, size, dimensions, entries },
    async writeTo({ order, rowStarts, rowSizes, rowSquares, loneSquares, tileFeatures, tileValues }) {
      order.set(sequence(size));
      createRandom(size).shuffle(order);
      if (!indices) tileFeatures.set(sequence(dimensions));
      await forEach(PHASE, size, (position) => {
        const id = ids[order[position]];
        const first = position > 0 ? rowStarts[position - 1] + rowSizes[position - 1] : 0;
        let next = first;
        let squares = 0;
        let lone = 0;
        for (let start = startOf(rows, id), at = start, end = startOf(rows, id + 1); at < end; at++) {
          const value = Math.fround(values[at]);
          const feature = numbers[indices ? indices[at] : at - start];
          squares += value * value;
          if (feature === LONE) lone += value * value;
          else {
            if (indices) tileFeatures[next] = feature;
            tileValues[next++] = value;
          }
        }
        rowStarts[position] = first;
        rowSizes[position] = next - first;
        rowSquares[position] = squares;
        loneSquares[position] = lone;
      });
    },
  };
}

/** A counting sort, in which features of the same count keep their order. */
function numberByCount(
  counts: Uint32Array,
  highest: number,
): { readonly numbers: Int32Array; readonly dimensions: number; readonly entries: number } {
  const next = new Uint32Array(highest + 1);
  for (let feature = 0; feature < counts.length; feature++) next[counts[feature]]++;
  let dimensions = 0;
  let entries = 0;
  for (let count = highest; count > 1; count--) {
    const features = next[count];
    next[count] = dimensions;
    dimensions += features;
    entries += features * count;
  }
  const numbers = new Int32Array(counts.length);
  for (let feature = 0; feature < counts.length; feature++) {
    numbers[feature] = counts[feature] > 1 ? next[counts[feature]]++ : LONE;
  }
  return { numbers, dimensions, entries };
}
