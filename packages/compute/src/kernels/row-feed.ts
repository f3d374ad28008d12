import { startOf, type DenseColumn, type IdRange, type SparseColumn } from '@kdd/core';
import type { Kernel } from '../kernel.js';

/** The rows that a kernel works through. */
export type KernelRows = DenseColumn | SparseColumn;

/** Multiplications between two checkpoints: a few milliseconds. */
export const SLICE_WORK = 2 ** 23;
/** Small enough to still be in the cache when the kernel reads it. */
const TILE = { entries: 2 ** 14, rows: 2 ** 12 };

export type FeedLayout = Readonly<
  Record<'order' | 'rowStarts' | 'rowSizes' | 'tileFeatures', readonly [Uint32ArrayConstructor, number]> &
    Record<'tileValues', readonly [Float64ArrayConstructor, number]>
>;

/** The arrays of assembly/shared/rows.ts. */
export function feedLayout(rows: KernelRows): FeedLayout {
  const entries = TILE.entries + longestRow(rows) + 1;
  return {
    order: [Uint32Array, TILE.rows],
    rowStarts: [Uint32Array, TILE.rows],
    rowSizes: [Uint32Array, TILE.rows],
    tileFeatures: [Uint32Array, entries],
    tileValues: [Float64Array, entries],
  };
}

function longestRow(rows: KernelRows): number {
  if (rows.type === 'dense') return rows.dimensions;
  const { offsets, size } = rows;
  let longest = 0;
  for (let id = 0; id < size; id++) longest = Math.max(longest, offsets[id + 1] - offsets[id]);
  return longest;
}

/** A kernel's function that works on the first `count` rows of its tile. */
export type TileVisitor = (count: number) => void;

/** Takes rows through a kernel in tiles, with a checkpoint after each. An entry costs `work` multiplications. */
export class RowFeed {
  constructor(
    private readonly rows: KernelRows,
    private readonly tile: Kernel<object, FeedLayout>['arrays'],
    private readonly checkpoint: () => Promise<void>,
  ) {
    if (rows.type === 'dense') for (let at = 0; at < rows.dimensions; at++) tile.tileFeatures[at] = at;
  }

  /** Visits rows that follow each other, so that a tile is one copy. */
  async sweep({ start, end }: IdRange, visit: TileVisitor, work: number): Promise<void> {
    for (let id = start; id < end;) {
      const count = this.fillFromRange({ start: id, end }, work);
      visit(count);
      id += count;
      await this.checkpoint();
    }
  }

  /** Visits any rows, in the given order. */
  async gather(ids: Uint32Array, visit: TileVisitor, work: number): Promise<void> {
    for (let done = 0; done < ids.length;) {
      const count = this.fillFromList(ids.subarray(done, done + TILE.rows), work);
      visit(count);
      done += count;
      await this.checkpoint();
    }
  }

  private fillFromRange({ start, end }: IdRange, work: number): number {
    const most = Math.min(SLICE_WORK / work, TILE.entries);
    const from = startOf(this.rows, start);
    // Shared memory is copied byte by byte unless both sides are aligned alike.
    const target = from % 2;
    let count = 0;
    let entries = 0;
    for (const last = Math.min(end - start, TILE.rows); count < last && entries < most; count++) {
      entries += this.list(count, start + count, target + entries);
    }
    this.copy(from, entries, target);
    return count;
  }

  private fillFromList(ids: Uint32Array, work: number): number {
    const most = Math.min(SLICE_WORK / work, TILE.entries);
    let count = 0;
    for (let target = 0; count < ids.length && target < most; count++) {
      const from = startOf(this.rows, ids[count]);
      target += (from + target) % 2;
      const entries = this.list(count, ids[count], target);
      this.copy(from, entries, target);
      target += entries;
    }
    return count;
  }

  /** Tells the kernel where a row is, and returns its number of entries. */
  private list(position: number, id: number, target: number): number {
    const { rows, tile } = this;
    tile.order[position] = id;
    tile.rowStarts[position] = target;
    return (tile.rowSizes[position] = startOf(rows, id + 1) - startOf(rows, id));
  }

  private copy(from: number, entries: number, target: number): void {
    const { rows, tile } = this;
    tile.tileValues.set(rows.values.subarray(from, from + entries), target);
    if (rows.type === 'sparse') tile.tileFeatures.set(rows.indices.subarray(from, from + entries), target);
  }
}
