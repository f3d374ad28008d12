import base64 from '../generated/centre-table.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';
import type { KernelRows } from './row-feed.js';

/** Compares one row at a time with k centres, in double precision. Each call reuses the array that it returns. */
export interface CentreTable {
  set(centre: number, vector: Float64Array): void;
  products(id: number): Float64Array;
  /** Euclidean, and for dense rows only. */
  distances(id: number): Float64Array;
}

interface Functions {
  readonly products: () => void;
  readonly distances: (dimensions: number) => void;
}

export function createCentreTable(rows: KernelRows, k: number): CentreTable {
  const { dimensions, values } = rows;
  const lanes = 4 * Math.ceil(k / 4);
  const layout = {
    order: [Int32Array, 1],
    rowStarts: [Int32Array, 1],
    rowSizes: [Int32Array, 1],
    tileFeatures: [Int32Array, dimensions],
    tileValues: [Float64Array, dimensions],
    table: [Float64Array, dimensions * lanes],
    results: [Float64Array, lanes],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  setGlobals(functions, { ...arrays, stride: lanes * Float64Array.BYTES_PER_ELEMENT });
  const { rowSizes, tileFeatures, tileValues, table, results } = arrays;
  const { products, distances } = functions;
  return {
    set(centre, vector) {
      for (let feature = 0; feature < dimensions; feature++) table[feature * lanes + centre] = vector[feature];
    },
    products(id) {
      const indices = rows.type === 'sparse' ? rows.indices : undefined;
      const start = rows.type === 'sparse' ? rows.offsets[id] : id * dimensions;
      const size = (rowSizes[0] = rows.type === 'sparse' ? rows.offsets[id + 1] - start : dimensions);
      for (let i = 0; i < size; i++) {
        tileFeatures[i] = indices ? indices[start + i] : i;
        tileValues[i] = values[start + i];
      }
      products();
      return results;
    },
    distances(id) {
      for (let feature = 0; feature < dimensions; feature++) tileValues[feature] = values[id * dimensions + feature];
      distances(dimensions);
      return results;
    },
  };
}
