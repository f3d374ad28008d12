import { createRandom, type DenseColumn, type SparseColumn } from '@kdd/core';
import type { Kernel } from '../kernel.js';
import { setGlobals } from './globals.js';

/** The rows that a kernel works through. */
export type KernelRows = DenseColumn | SparseColumn;

/** Data of up to this many entries is copied into a kernel once. More stays shared, and passes through in tiles. */
export const MOST_RESIDENT_ENTRIES = 2 ** 21;
/** Small enough to still be in the cache when the kernel reads it. */
const TILE_ENTRIES = 2 ** 14;
/** Multiplications between two checkpoints: a few milliseconds. */
const SLICE_WORK = 2 ** 23;

type FeedLayout = Readonly<
  Record<'order' | 'rowStarts' | 'rowSizes' | 'tileFeatures', readonly [Uint32ArrayConstructor, number]> &
    Record<'tileValues', readonly [Float64ArrayConstructor, number]>
>;

/** The arrays of assembly/shared/rows.ts. */
export function feedLayout(rows: KernelRows): FeedLayout {
  const entries = isResident(rows) ? rows.values.length : TILE_ENTRIES + rows.dimensions;
  return {
    order: [Uint32Array, rows.size],
    rowStarts: [Uint32Array, rows.size],
    rowSizes: [Uint32Array, rows.size],
    tileFeatures: [Uint32Array, rows.type === 'dense' ? rows.dimensions : entries],
    tileValues: [Float64Array, entries],
  };
}

const isResident = (rows: KernelRows): boolean => rows.values.length <= MOST_RESIDENT_ENTRIES;

export interface FeedSettings {
  readonly checkpoint: () => Promise<void>;
  /** Visit the rows in a random order, which is the same in every sweep and on every thread. */
  readonly shuffled?: boolean;
}

/** Takes a kernel through the rows, in slices with a checkpoint after each. */
export class RowFeed {
  private readonly arrays: Kernel<object, FeedLayout>['arrays'];

  constructor(
    private readonly rows: KernelRows,
    { functions, arrays }: Kernel<object, FeedLayout>,
    private readonly settings: FeedSettings,
  ) {
    this.arrays = arrays;
    setGlobals(functions, { dense: Number(rows.type === 'dense') });
    for (let id = 0; id < rows.size; id++) {
      arrays.order[id] = id;
      arrays.rowSizes[id] = this.startOf(id + 1) - this.startOf(id);
    }
    if (rows.type === 'dense') arrays.tileFeatures.forEach((_, feature) => (arrays.tileFeatures[feature] = feature));
    if (settings.shuffled) createRandom(rows.size).shuffle(arrays.order);
    if (!isResident(rows)) return;
    // Stored in the order of their visits, rows stream through the cache.
    for (let position = 0, entries = 0; position < rows.size; entries += arrays.rowSizes[arrays.order[position++]]) {
      this.copyRow(arrays.order[position], entries);
    }
  }

  /** Calls `visit` on ranges of positions in `order`. An entry costs `work` multiplications. */
  async sweep(visit: (from: number, to: number) => void, work: number): Promise<void> {
    const { order, rowSizes } = this.arrays;
    const count = this.rows.size;
    const resident = isResident(this.rows);
    const most = Math.min(SLICE_WORK / work, resident ? Infinity : TILE_ENTRIES);
    for (let from = 0, to = 0; from < count; from = to) {
      for (let entries = 0; to < count && entries < most; entries += rowSizes[order[to++]]) {
        if (!resident) this.copyRow(order[to], entries);
      }
      visit(from, to);
      await this.settings.checkpoint();
    }
  }

  private startOf(id: number): number {
    return this.rows.type === 'dense' ? id * this.rows.dimensions : this.rows.offsets[id];
  }

  private copyRow(id: number, target: number): void {
    const { rows, arrays } = this;
    const start = this.startOf(id);
    const end = this.startOf(id + 1);
    arrays.rowStarts[id] = target;
    arrays.tileValues.set(rows.values.subarray(start, end), target);
    if (rows.type === 'sparse') arrays.tileFeatures.set(rows.indices.subarray(start, end), target);
  }
}
