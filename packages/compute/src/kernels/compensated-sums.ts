import base64 from '../generated/compensated-sums.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';
import type { KernelRows } from './row-feed.js';

/** Weighted sums of rows in twice the precision of a double. */
export interface CompensatedSums {
  add(id: number, group: number, weight: number): void;
  /** Writes a group's sum, divided by a number. */
  divide(group: number, divisor: number, target: Float64Array): void;
}

/** What rounding took from `total`, the sum of `a` and `b` (Knuth's two-sum). */
export function lostInSum(a: number, b: number, total: number): number {
  const part = total - a;
  return a - (total - part) + (b - part);
}

/** Shorter rows are added before they could be copied into the kernel. */
const LEAST_KERNEL_FEATURES = 48;

export function createCompensatedSums(rows: KernelRows, groups: number): CompensatedSums {
  const { dimensions, values } = rows;
  const padded = 2 * Math.ceil(dimensions / 2);
  const layout = {
    row: [Float64Array, padded],
    sums: [Float64Array, groups * padded],
    remainders: [Float64Array, groups * padded],
  } as const;
  const { functions, arrays } = createKernel<{ add(group: number, weight: number): void }, typeof layout>(
    base64,
    layout,
  );
  setGlobals(functions, { ...arrays, width: padded * Float64Array.BYTES_PER_ELEMENT });
  const { row, sums, remainders } = arrays;
  let loaded = -1;

  function addAt(at: number, value: number): void {
    const before = sums[at];
    sums[at] = before + value;
    remainders[at] += lostInSum(before, value, before + value);
  }

  return {
    add(id, group, weight) {
      const start = group * padded;
      if (rows.type === 'sparse') {
        for (let i = rows.offsets[id]; i < rows.offsets[id + 1]; i++)
          addAt(start + rows.indices[i], weight * values[i]);
      } else if (dimensions < LEAST_KERNEL_FEATURES) {
        for (let j = 0; j < dimensions; j++) addAt(start + j, weight * values[id * dimensions + j]);
      } else {
        if (loaded !== id) row.set(values.subarray(id * dimensions, (id + 1) * dimensions));
        loaded = id;
        functions.add(group, weight);
      }
    },
    divide(group, divisor, target) {
      for (let j = 0, at = group * padded; j < dimensions; j++, at++) target[j] = (sums[at] + remainders[at]) / divisor;
    },
  };
}
