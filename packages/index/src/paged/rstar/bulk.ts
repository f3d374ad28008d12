import { selectAt, type DenseColumn, type RunContext } from '@kdd/core';
import { defineComponent, type Component, type ComponentKind } from '@kdd/parameters';
import { allSlots } from '../slots.js';
import { strategyPackages } from './names.js';

/** Arranges points for the bulk load of an R*-tree. */
export interface BulkSplit extends Component {
  /** All ids, in an order that is then cut into `pages` runs of equal length. */
  arrange(points: DenseColumn, pages: number, context: RunContext): Promise<Uint32Array>;
}

/** The kind of every `BulkSplit`, for `defineComponent`. */
export const bulkSplitKind: ComponentKind<BulkSplit> = { name: 'rtree-bulk', packages: strategyPackages('bulk') };

/** Where a page's run starts. Equal runs leave every page at least half full. */
export const runStart = (page: number, pages: number, size: number): number => Math.floor((page * size) / pages);

/** The points of several pages, `depth` cuts below the whole. */
interface Tile {
  readonly ids: Uint32Array;
  readonly pages: number;
  readonly depth: number;
}

type Cut = (tile: Tile, points: DenseColumn) => { readonly axis: number; readonly slabs: number };

/** Cuts the points into slabs, and those again, until each is a page. Selection does it without a full sort. */
function tiling(cutOf: Cut): Pick<BulkSplit, 'arrange'> {
  return {
    async arrange(points, pages, context) {
      const { size, dimensions, values } = points;
      const ids = allSlots(size);
      const keys = new Float64Array(size);
      const startOf = (page: number): number => runStart(page, pages, size);
      const separate = async (borders: readonly number[]): Promise<void> => {
        if (borders.length <= 2) return;
        const middle = borders.length >> 1;
        const range = { start: startOf(borders[0]), end: startOf(borders[borders.length - 1]) };
        selectAt({ keys, ids }, range, startOf(borders[middle]));
        await context.checkpoint();
        await separate(borders.slice(0, middle + 1));
        await separate(borders.slice(middle));
      };
      const cut = async (first: number, last: number, depth: number): Promise<void> => {
        const [start, end] = [startOf(first), startOf(last)];
        await context.progress('Arranging the rows', start, size);
        const { axis, slabs } = cutOf({ ids: ids.subarray(start, end), pages: last - first, depth }, points);
        for (let i = start; i < end; i++) keys[i] = values[ids[i] * dimensions + axis];
        const borders = Array.from({ length: slabs + 1 }, (_, slab) => first + runStart(slab, slabs, last - first));
        await separate(borders);
        for (let slab = 0; slab < slabs; slab++) {
          if (borders[slab + 1] - borders[slab] > 1) await cut(borders[slab], borders[slab + 1], depth + 1);
        }
      };
      await cut(0, pages, 0);
      return ids;
    },
  };
}

function widestAxis(ids: Uint32Array, { values, dimensions }: DenseColumn): number {
  const low = new Float64Array(dimensions).fill(Infinity);
  const high = new Float64Array(dimensions).fill(-Infinity);
  for (const id of ids) {
    for (let axis = 0; axis < dimensions; axis++) {
      low[axis] = Math.min(low[axis], values[id * dimensions + axis]);
      high[axis] = Math.max(high[axis], values[id * dimensions + axis]);
    }
  }
  return high.reduce((best, _, axis) => (high[axis] - low[axis] > high[best] - low[best] ? axis : best), 0);
}

/** Sort-tile-recursive bulk loading. */
export const SortTileRecursiveBulkSplit = defineComponent(
  bulkSplitKind,
  {
    name: 'SortTileRecursiveBulkSplit',
    aliases: ['str'],
    summary: 'Cuts the points into slabs along one feature after the other.',
    reference: 'Leutenegger, Lopez and Edgington: STR: a simple and efficient algorithm for R-tree packing. ICDE 1997',
  },
  () =>
    tiling(({ pages, depth }, { dimensions }) => ({
      axis: depth,
      slabs: Math.min(pages, Math.ceil(pages ** (1 / (dimensions - depth)))),
    })),
);

/** Bulk loading by halving along the widest feature. */
export const MaxExtensionBulkSplit = defineComponent(
  bulkSplitKind,
  { name: 'MaxExtensionBulkSplit', summary: 'Halves the points again and again, along the feature of widest range.' },
  () => tiling(({ ids }, points) => ({ axis: widestAxis(ids, points), slabs: 2 })),
);

/** Bulk loading in the order of the first feature. */
export const OneDimSortBulkSplit = defineComponent(
  bulkSplitKind,
  {
    name: 'OneDimSortBulkSplit',
    summary: 'Fills the pages in the order of the first feature.',
    reference: 'Roussopoulos and Leifker: Direct spatial search on pictorial databases using packed R-trees. 1985',
  },
  () => tiling(({ pages }) => ({ axis: 0, slabs: pages })),
);

/** Bulk loading in the order of the input. */
export const FileOrderBulkSplit = defineComponent(
  bulkSplitKind,
  {
    name: 'FileOrderBulkSplit',
    summary: 'Fills the pages in the order of the rows, for input that is sorted already.',
  },
  () => ({ arrange: async ({ size }) => allSlots(size) }),
);
