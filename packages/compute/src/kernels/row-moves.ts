import { createRandom, splitIntoRanges, sum, type IdRange, type Job, type RunContext } from '@kdd/core';
import base64 from '../generated/row-moves.shared.js';
import { openSharedKernel, type KernelPlace, type SharedKernel, type SharedMemory } from '../shared-kernel.js';
import { setGlobals, type KernelGlobal } from './globals.js';
import { feedLayout, RowFeed, type FeedLayout, type KernelRows, type TileVisitor } from './row-feed.js';
import { addRow, positionsOf, splitByWork } from './row-sums.js';

/** A partition of rows that raises F = Σ‖S‖ₚ, over its clusters' sums S, by moving one row at a time. */
export interface Climber {
  /** Moves rows, in a random but repeatable order, to where they gain most. No cluster is ever emptied. */
  pass(): Promise<{ readonly moves: number; readonly gain: number }>;
  objective(): number;
  /** A copy of each row's cluster. */
  clusterOf(): Int32Array;
}

/**
 * A climber with exact gains. In a pass, all threads screen the rows against sums that stand still; then the calling
 * thread moves the few that might gain. So a pass without a move proves that no row can gain.
 */
export interface RowMover extends Climber {
  /** Starts afresh, with p from 2 to Infinity. A row of cluster −1 goes where it adds most to the others at p = 2. */
  load(clusterOf: Int32Array, p: number): Promise<void>;
  close(): void;
}

interface Functions {
  readonly placeRows: TileVisitor;
  readonly screenRows: TileVisitor;
  readonly moveRows: TileVisitor;
  readonly clearSum: (cluster: number) => void;
  readonly restart: (cluster: number, size: number) => void;
  readonly normOfCluster: (cluster: number) => number;
  readonly gained: KernelGlobal;
  readonly moves: KernelGlobal;
}

interface Layout {
  readonly common: Readonly<
    Record<'sums' | 'rowNorms', readonly [Float64ArrayConstructor, number]> &
      Record<'clusters' | 'restless', readonly [Uint8ArrayConstructor, number]> &
      Record<'slopes', readonly [Float32ArrayConstructor, number]> &
      Record<'clusterOf', readonly [Int32ArrayConstructor, number]>
  >;
  readonly own: FeedLayout;
}

/** The size of `Cluster` in assembly/moves/sums.ts. */
const CLUSTER_BYTES = 48;
/** What a power costs, in multiplications. */
const POWER_WORK = 64;
/** From here on ‖S‖ₚ is the maximum to nine digits, and powers would only magnify rounding errors. */
const LARGEST_FINITE_P = 1e10;
const ROWS_PER_CHECKPOINT = 256;

function openKernel(
  { rows, k }: { readonly rows: KernelRows; readonly k: number },
  place: KernelPlace,
): SharedKernel<Functions, Layout> {
  const { size, dimensions } = rows;
  const lanes = 4 * Math.ceil(k / 4);
  const layout = {
    common: {
      sums: [Float64Array, k * dimensions],
      slopes: [Float32Array, dimensions * lanes],
      clusters: [Uint8Array, k * CLUSTER_BYTES],
      clusterOf: [Int32Array, size],
      rowNorms: [Float64Array, size],
      restless: [Uint8Array, size],
    },
    own: { ...feedLayout(rows), products: [Float32Array, lanes], bounds: [Float64Array, k] },
  } as const;
  const kernel = openSharedKernel<Functions, Layout>(base64, layout, place);
  const stride = lanes * Float32Array.BYTES_PER_ELEMENT;
  setGlobals(kernel.functions, { k, dimensions, stride, dense: Number(rows.type === 'dense') });
  return kernel;
}

/** `sum` takes a range of clusters, and the others a range of rows. */
interface Step {
  readonly name: 'sum' | 'placeRows' | 'screenRows';
  readonly range: IdRange;
  readonly p: number;
}

/** The part of a mover's work that threads share. Each step writes to places of its own. */
export const rowMovesJob: Job<{ rows: KernelRows; k: number; shared: SharedMemory }, Step, void> = {
  name: 'compute.rowMoves',
  prepare({ rows, k, shared }, { checkpoint }) {
    const { functions, arrays, inSeat } = openKernel({ rows, k }, shared);

    async function sumCluster(cluster: number): Promise<void> {
      const total = arrays.sums.subarray(cluster * rows.dimensions, (cluster + 1) * rows.dimensions);
      const members = positionsOf(cluster, arrays.clusterOf);
      functions.clearSum(cluster);
      for (const { start, end } of splitIntoRanges(members.length, ROWS_PER_CHECKPOINT)) {
        for (let i = start; i < end; i++) addRow(rows, members[i], total);
        await checkpoint();
      }
      functions.restart(cluster, members.length);
    }

    return async ({ name, range, p }) => {
      setGlobals(functions, { p });
      if (name !== 'sum') return inSeat((own) => new RowFeed(rows, own, checkpoint).sweep(range, functions[name], k));
      for (let cluster = range.start; cluster < range.end; cluster++) await sumCluster(cluster);
    };
  },
};

/** Sets up the kernel. The rows' values should be of moderate size, as single precision screens the moves. */
export function createRowMover(rows: KernelRows, k: number, context: RunContext): RowMover {
  const { functions, arrays, shared, inSeat } = openKernel({ rows, k }, { seats: context.threads });
  const session = context.openJob(rowMovesJob, { rows, k, shared });
  let p = 2;
  let random = createRandom(rows.size);

  const run = (name: Step['name'], count: number): Promise<unknown> =>
    session.map(splitByWork(count, rows).map((range) => ({ name, range, p })));

  async function sumAt(exponent: number): Promise<void> {
    p = exponent > LARGEST_FINITE_P ? Infinity : exponent;
    arrays.rowNorms.fill(0);
    await run('sum', k);
  }

  return {
    async load(clusterOf, exponent) {
      arrays.clusterOf.set(clusterOf);
      random = createRandom(rows.size);
      if (clusterOf.includes(-1)) {
        await sumAt(2);
        await run('placeRows', rows.size);
      }
      await sumAt(exponent);
    },
    async pass() {
      await run('screenRows', rows.size);
      const ids = new Uint32Array(positionsOf(1, arrays.restless));
      random.shuffle(ids);
      setGlobals(functions, { p, gained: 0, moves: 0 });
      const work = p === 2 ? k : k * POWER_WORK;
      await inSeat((own) => new RowFeed(rows, own, context.checkpoint).gather(ids, functions.moveRows, work));
      return { moves: functions.moves.value, gain: functions.gained.value };
    },
    objective: () => sum(Array.from({ length: k }, (_, cluster) => functions.normOfCluster(cluster))),
    clusterOf: () => arrays.clusterOf.slice(),
    close: () => session.close(),
  };
}
