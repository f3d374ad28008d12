import { splitIntoRanges, type IdRange } from '@kdd/core';
import base64 from '../generated/compensated-sums.shared.js';
import { openSharedKernel, type SharedMemory } from '../shared-kernel.js';
import type { KernelRows } from './row-feed.js';

/** Weighted sums of rows in twice the precision of a double. */
export interface CompensatedSums {
  /** With this, another thread opens the same sums. */
  readonly shared: SharedMemory;
  /** Cuts the features into as many spans as pay, up to `most`. Threads can add in different spans at once. */
  spans(most: number): IdRange[];
  /** Takes a row out of one group and into another; −1 stands for none. */
  move(id: number, from: number, to: number, weight: number, span: IdRange): void;
  /** Writes a group's sum, divided by a number. */
  divide(group: number, divisor: number, target: Float64Array): void;
}

interface Functions {
  readonly add: (first: number, weight: number, start: number, end: number) => void;
  readonly divide: (first: number, divisor: number, count: number) => void;
}

/** What rounding took from `total`, the sum of `a` and `b` (Knuth's two-sum). */
export function lostInSum(a: number, b: number, total: number): number {
  const part = total - a;
  return a - (total - part) + (b - part);
}

/** Shorter rows are added before they could be copied into the kernel. */
const LEAST_KERNEL_FEATURES = 48;
/** The doubles in a cache line. */
const LINE = 8;

export function openCompensatedSums(rows: KernelRows, groups: number, memory?: SharedMemory): CompensatedSums {
  const { dimensions, values } = rows;
  const isWide = rows.type === 'dense' && dimensions >= LEAST_KERNEL_FEATURES;
  const padded = LINE * Math.ceil(dimensions / LINE);
  const common = {
    row: [Float64Array, padded],
    sums: [Float64Array, groups * padded],
    remainders: [Float64Array, groups * padded],
  } as const;
  const layout = { common, own: {} };
  const kernel = openSharedKernel<Functions, typeof layout>(base64, layout, memory ?? { seats: 0 });
  const { row, sums, remainders } = kernel.arrays;
  const { add, divide } = kernel.functions;

  function addAt(at: number, value: number): void {
    const before = sums[at];
    sums[at] = before + value;
    remainders[at] += lostInSum(before, value, before + value);
  }

  function addShort(id: number, first: number, weight: number): void {
    if (rows.type === 'sparse') {
      for (let i = rows.offsets[id]; i < rows.offsets[id + 1]; i++) addAt(first + rows.indices[i], weight * values[i]);
    } else for (let j = 0; j < dimensions; j++) addAt(first + j, weight * values[id * dimensions + j]);
  }

  return {
    shared: kernel.shared,
    spans(most) {
      const count = isWide ? Math.min(most, Math.floor(dimensions / LEAST_KERNEL_FEATURES)) : 1;
      return splitIntoRanges(dimensions, LINE * Math.ceil(dimensions / count / LINE));
    },
    move(id, from, to, weight, { start, end }) {
      if (isWide) {
        row.set(values.subarray(id * dimensions + start, id * dimensions + end), start);
        if (from >= 0) add(from * padded, -weight, start, end);
        if (to >= 0) add(to * padded, weight, start, end);
      } else {
        if (from >= 0) addShort(id, from * padded, -weight);
        if (to >= 0) addShort(id, to * padded, weight);
      }
    },
    divide(group, divisor, target) {
      divide(group * padded, divisor, dimensions);
      target.set(row.subarray(0, dimensions));
    },
  };
}
