import type { DenseColumn, SparseColumn } from '@kdd/core';
import base64 from '../generated/gaussians.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';

/** k Gaussians and a tile of rows. A whitener, like a component's products, is a lower triangle or a diagonal. */
export interface GaussianTile {
  /** The most rows that it holds. */
  readonly capacity: number;
  readonly means: Float64Array;
  /** Per component, the map that makes it a standard Gaussian. */
  readonly whiteners: Float64Array;
  /** The value for component c and row r is at `c * capacity + r`. */
  readonly table: Float64Array;
  /** Per component: the sum of its shares, of its weighted offsets from the mean, and of their products. */
  readonly moments: Float64Array;
  /** Takes the rows from `start` on, and fills `table` with their squared Mahalanobis distances. */
  measure(start: number, count: number): void;
  /** Adds the same rows to `moments`, by the shares that `table` now holds, and which this uses up. */
  accumulate(count: number): void;
}

interface Functions {
  readonly distances: (mean: number, whitener: number, into: number, count: number) => void;
  readonly addMoments: (mean: number, shares: number, moments: number, count: number) => void;
}

/** A multiple of 8, but no power of two, with which the features would crowd into a few lines of the cache. */
const TILE_ROWS = 120;
const MOST_TILE_PRODUCTS = 2 ** 24;

export function createGaussianTile(
  data: DenseColumn | SparseColumn,
  { k, full }: { readonly k: number; readonly full: boolean },
): GaussianTile {
  const { dimensions } = data;
  const width = full ? (dimensions * (dimensions + 1)) / 2 : dimensions;
  const momentsWidth = 1 + dimensions + width;
  const capacity = Math.min(TILE_ROWS, 8 * Math.ceil(MOST_TILE_PRODUCTS / (8 * k * momentsWidth)));
  const layout = {
    tile: [Float64Array, dimensions * capacity],
    offsets: [Float64Array, (full ? dimensions : 1) * capacity],
    weighted: [Float64Array, capacity],
    picked: [Int32Array, capacity],
    means: [Float64Array, k * dimensions],
    whiteners: [Float64Array, k * width],
    table: [Float64Array, k * capacity],
    moments: [Float64Array, k * momentsWidth],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  const { means, whiteners, table, moments, ...scratch } = arrays;
  setGlobals(functions, { ...scratch, dimensions, full: Number(full), stride: scratch.weighted.byteLength });
  const partOf = (array: Float64Array, c: number): number => array.byteOffset + c * (array.byteLength / k);

  function load(start: number, count: number): void {
    const { tile } = scratch;
    const { values } = data;
    if (data.type === 'dense') {
      for (let row = 0, at = start * dimensions; row < count; row++) {
        for (let feature = 0; feature < dimensions; feature++) tile[feature * capacity + row] = values[at++];
      }
      return;
    }
    tile.fill(0);
    for (let row = 0; row < count; row++) {
      const end = data.offsets[start + row + 1];
      for (let at = data.offsets[start + row]; at < end; at++) tile[data.indices[at] * capacity + row] = values[at];
    }
  }

  return {
    capacity,
    means,
    whiteners,
    table,
    moments,
    measure(start, count) {
      load(start, count);
      for (let c = 0; c < k; c++) functions.distances(partOf(means, c), partOf(whiteners, c), partOf(table, c), count);
    },
    accumulate(count) {
      for (let c = 0; c < k; c++) functions.addMoments(partOf(means, c), partOf(table, c), partOf(moments, c), count);
    },
  };
}
