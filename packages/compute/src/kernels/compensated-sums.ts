import base64 from '../generated/compensated-sums.shared.js';
import { openSharedKernel, type SharedMemory } from '../shared-kernel.js';
import type { KernelRows } from './row-feed.js';

/** Weighted sums of rows in twice the precision of a double. */
export interface CompensatedSums {
  /** With this, another thread opens the same sums. */
  readonly shared: SharedMemory;
  /** Adds a row to a group. Threads can add to different groups at once, each in a lane of its own. */
  add(id: number, group: number, weight: number, lane: number): void;
  /** Writes a group's weighted mean. */
  meanOf(group: number, target: Float64Array): void;
}

export const SUM_LANES = 16;

interface Functions {
  readonly add: (row: number, first: number, weight: number, count: number) => void;
  readonly divide: (first: number, divisor: number, count: number) => void;
}

/** What rounding took from `total`, the sum of `a` and `b` (Knuth's two-sum). */
export function lostInSum(a: number, b: number, total: number): number {
  const part = total - a;
  return a - (total - part) + (b - part);
}

/** Shorter rows are added before they could be copied into the kernel. */
const LEAST_KERNEL_FEATURES = 48;
/** The doubles in a cache line, which no two groups share. */
const LINE = 8;

export function openCompensatedSums(rows: KernelRows, groups: number, memory?: SharedMemory): CompensatedSums {
  const { dimensions, values } = rows;
  const isWide = rows.type === 'dense' && dimensions >= LEAST_KERNEL_FEATURES;
  const padded = LINE * Math.ceil(dimensions / LINE);
  const common = {
    lanes: [Float64Array, (isWide ? SUM_LANES : 1) * padded],
    sums: [Float64Array, groups * padded],
    remainders: [Float64Array, groups * padded],
    weights: [Float64Array, groups * LINE],
  } as const;
  const layout = { common, own: {} };
  const kernel = openSharedKernel<Functions, typeof layout>(base64, layout, memory ?? { seats: 0 });
  const { lanes, sums, remainders, weights } = kernel.arrays;
  const { add, divide } = kernel.functions;

  function addAt(at: number, value: number): void {
    const before = sums[at];
    sums[at] = before + value;
    remainders[at] += lostInSum(before, value, before + value);
  }

  return {
    shared: kernel.shared,
    add(id, group, weight, lane) {
      const first = group * padded;
      weights[group * LINE] += weight;
      if (rows.type === 'sparse') {
        for (let i = rows.offsets[id]; i < rows.offsets[id + 1]; i++)
          addAt(first + rows.indices[i], weight * values[i]);
      } else if (isWide) {
        lanes.set(values.subarray(id * dimensions, (id + 1) * dimensions), lane * padded);
        add(lane * padded, first, weight, dimensions);
      } else for (let j = 0; j < dimensions; j++) addAt(first + j, weight * values[id * dimensions + j]);
    },
    meanOf(group, target) {
      divide(group * padded, weights[group * LINE], dimensions);
      target.set(lanes.subarray(0, dimensions));
    },
  };
}
