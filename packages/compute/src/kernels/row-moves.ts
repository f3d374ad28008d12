import { sum, type Random } from '@kdd/core';
import base64 from '../generated/row-moves.js';
import { createKernel } from '../kernel.js';
import { setGlobals, type KernelGlobal } from './globals.js';
import { feedLayout, RowFeed, type KernelRows } from './row-feed.js';

/** A partition of rows that raises F = Σ‖S‖ₚ, over its clusters' sums S, by moving one row at a time. */
export interface RowMover {
  /** Starts afresh, with p from 2 to Infinity. A row of cluster −1 is placed by the next pass. */
  load(clusterOf: ArrayLike<number>, p: number): Promise<void>;
  /** Moves each row, in a fixed random order, to where it gains most. No cluster is ever emptied. */
  pass(): Promise<{ readonly moves: number; readonly gain: number }>;
  /** A pass that also makes losing moves, more of them at a higher temperature. It returns their number. For p = 2. */
  shake(temperature: number, random: Random): Promise<number>;
  /** Per cluster, the sum of what each of its rows would lose by moving to its next best one. For p = 2. */
  margins(): Promise<Float64Array>;
  /** ‖S‖ₚ of each cluster. */
  norms(): number[];
  objective(): number;
  /** A copy of each row's cluster. */
  clusterOf(): Int32Array;
}

type Sweep = (from: number, to: number) => void;

interface Functions {
  readonly measureRows: Sweep;
  readonly addRows: Sweep;
  readonly moveRows: Sweep;
  readonly shakeRows: Sweep;
  readonly addMargins: Sweep;
  readonly refresh: (cluster: number) => void;
  readonly normOfCluster: (cluster: number) => number;
  readonly gained: KernelGlobal;
  readonly moves: KernelGlobal;
}

/** The size of `Cluster` in assembly/moves/sums.ts. */
const CLUSTER_BYTES = 48;
/** What a power costs, in multiplications. */
const POWER_WORK = 64;
/** From here on ‖S‖ₚ is the maximum to nine digits, and powers would only magnify rounding errors. */
const LARGEST_FINITE_P = 1e10;

/** Sets up the kernel. The rows' values should be of moderate size, as single precision screens the moves. */
export function createRowMover(rows: KernelRows, k: number, checkpoint: () => Promise<void>): RowMover {
  const { size, dimensions } = rows;
  const lanes = 4 * Math.ceil(k / 4);
  const layout = {
    ...feedLayout(rows),
    sums: [Float64Array, k * dimensions],
    slopes: [Float32Array, dimensions * lanes],
    clusters: [Uint8Array, k * CLUSTER_BYTES],
    products: [Float32Array, lanes],
    bounds: [Float64Array, k],
    margins: [Float64Array, k],
    clusterOf: [Int32Array, size],
    rowNorms: [Float64Array, size],
  } as const;
  const kernel = createKernel<Functions, typeof layout>(base64, layout);
  const { functions, arrays } = kernel;
  setGlobals(functions, { ...arrays, k, dimensions, stride: lanes * Float32Array.BYTES_PER_ELEMENT });
  const feed = new RowFeed(rows, kernel, { checkpoint, shuffled: true });
  let currentP: number | undefined;
  const norms = (): number[] => Array.from({ length: k }, (_, cluster) => functions.normOfCluster(cluster));

  return {
    async load(clusterOf, p) {
      setGlobals(functions, { p: p > LARGEST_FINITE_P ? Infinity : p });
      if (p !== currentP) await feed.sweep(functions.measureRows, POWER_WORK);
      currentP = p;
      arrays.clusterOf.set(clusterOf);
      arrays.sums.fill(0);
      arrays.clusters.fill(0);
      await feed.sweep(functions.addRows, 1);
      for (let cluster = 0; cluster < k; cluster++) {
        functions.refresh(cluster);
        await checkpoint();
      }
    },
    async pass() {
      setGlobals(functions, { gained: 0, moves: 0 });
      await feed.sweep(functions.moveRows, currentP === 2 ? lanes : lanes * POWER_WORK);
      return { moves: functions.moves.value, gain: functions.gained.value };
    },
    async shake(temperature, random) {
      setGlobals(functions, { moves: 0, temperature, noise: 1 + random.int(2 ** 30) });
      if (k > 1) await feed.sweep(functions.shakeRows, lanes);
      return functions.moves.value;
    },
    async margins() {
      arrays.margins.fill(0);
      if (k > 1) await feed.sweep(functions.addMargins, lanes);
      return arrays.margins.slice();
    },
    norms,
    objective: () => sum(norms()),
    clusterOf: () => arrays.clusterOf.slice(),
  };
}
