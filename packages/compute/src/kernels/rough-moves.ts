import { splitIntoRanges, sum, type Random, type RunContext } from '@kdd/core';
import base64 from '../generated/rough-moves.shared.js';
import { openSharedKernel, type KernelPlace, type SharedKernel, type SharedMemory } from '../shared-kernel.js';
import { setGlobals, type KernelGlobal } from './globals.js';
import { packedLayout, planPacking, type PackedLayout, type PackedShape } from './packed-rows.js';
import { SLICE_WORK, type KernelRows } from './row-feed.js';
import type { Climber } from './row-moves.js';

/** A climber for p = 2 whose gains are good to about six digits: enough to compare starts, and much faster. */
export interface RoughMover extends Climber {
  /** Starts afresh. A row of cluster −1 is placed by the next pass. */
  load(clusterOf: Int32Array): Promise<void>;
  /** A pass that also makes losing moves, more of them at a higher temperature. It returns their number. */
  shake(temperature: number, random: Random): Promise<number>;
  /** Per cluster, the sum of what each of its rows would lose by moving to its next best one. */
  margins(): Promise<Float64Array>;
  /** ‖S‖₂ of each cluster. */
  norms(): Float64Array;
  /** 1 − the cosine of each row with this one, good until the next call. It spoils the partition that was loaded. */
  costsTo(id: number): Promise<Float64Array>;
}

interface Settings {
  readonly k: number;
  /** Keeps the sums in double precision, for rows so nearly parallel that six digits do not tell them apart. */
  readonly precise: boolean;
}

/** Rows that are packed into a kernel's memory, where every thread can move them between clusters of its own. */
export interface RoughRows extends PackedShape, Settings {
  readonly shared: SharedMemory;
}

type Sweep = (from: number, to: number) => void;

interface Functions {
  readonly addRows: Sweep;
  readonly moveRows: Sweep;
  readonly shakeRows: Sweep;
  readonly addMargins: Sweep;
  readonly clearTable: (bytes: number) => void;
  readonly aimAt: (position: number) => void;
  readonly measureCosts: (from: number, to: number, aimSquares: number) => void;
  readonly moves: KernelGlobal;
}

interface Layout {
  readonly common: PackedLayout;
  readonly own: Readonly<
    Record<'squares' | 'norms' | 'margins' | 'costs', readonly [Float64ArrayConstructor, number]> &
      Record<'table' | 'products', readonly [Uint8ArrayConstructor, number]> &
      Record<'clusterOf' | 'sizes', readonly [Int32ArrayConstructor, number]>
  >;
}

function openKernel(shape: PackedShape & Settings, place: KernelPlace): SharedKernel<Functions, Layout> {
  const { size, dimensions, k, dense, precise } = shape;
  const stride = 16 * Math.ceil(k / (precise ? 2 : 4));
  const own = {
    table: [Uint8Array, dimensions * stride],
    products: [Uint8Array, stride],
    sizes: [Int32Array, k],
    squares: [Float64Array, k],
    norms: [Float64Array, k],
    margins: [Float64Array, k],
    clusterOf: [Int32Array, size],
    costs: [Float64Array, size],
  } as const;
  const kernel = openSharedKernel<Functions, Layout>(base64, { common: packedLayout(shape), own }, place);
  setGlobals(kernel.functions, { k, stride, dense: Number(dense), precise: Number(precise) });
  return kernel;
}

/** Packs the rows with the given ids, two or more, for up to `seats` threads at once. Values should be of moderate size. */
export async function packRoughRows(
  rows: KernelRows,
  { ids, seats, ...settings }: Settings & { readonly ids: Uint32Array; readonly seats: number },
  context: RunContext,
): Promise<RoughRows> {
  const packing = await planPacking(rows, ids, context);
  const { arrays, shared } = openKernel({ ...packing.shape, ...settings }, { seats });
  await packing.writeTo(arrays);
  return { ...packing.shape, ...settings, shared };
}

/** Lends a mover for as long as `work` runs. */
export type RoughMoverLender = <T>(work: (mover: RoughMover) => Promise<T>) => Promise<T>;

export function openRoughMovers(rows: RoughRows, checkpoint: () => Promise<void>): RoughMoverLender {
  const { size, entries, dimensions, k } = rows;
  const { functions, arrays, inSeat } = openKernel(rows, rows.shared);
  const slices = splitIntoRanges(size, Math.ceil((size * SLICE_WORK) / ((entries + size) * (k + 8))));

  /** Returns the number of moves. */
  async function sweep(visit: Sweep): Promise<number> {
    functions.moves.value = 0;
    for (const { start, end } of slices) {
      visit(start, end);
      await checkpoint();
    }
    return functions.moves.value;
  }

  return (work) =>
    inSeat((own) =>
      work({
        async load(clusterOf) {
          own.clusterOf.set(clusterOf);
          for (const array of [own.sizes, own.squares, own.norms]) array.fill(0);
          functions.clearTable(own.table.length);
          await sweep(functions.addRows);
        },
        async pass() {
          const before = sum(own.norms);
          return { moves: await sweep(functions.moveRows), gain: sum(own.norms) - before };
        },
        async shake(temperature, random) {
          setGlobals(functions, { temperature, noise: 1 + random.int(2 ** 30) });
          return k > 1 ? sweep(functions.shakeRows) : 0;
        },
        async margins() {
          own.margins.fill(0);
          if (k > 1) await sweep(functions.addMargins);
          return own.margins.slice();
        },
        async costsTo(id) {
          const position = arrays.order.indexOf(id);
          functions.clearTable(dimensions * Float32Array.BYTES_PER_ELEMENT);
          functions.aimAt(position);
          await sweep((from, to) => functions.measureCosts(from, to, arrays.rowSquares[position]));
          own.costs[id] = 0;
          return own.costs;
        },
        norms: () => own.norms.slice(),
        objective: () => sum(own.norms),
        clusterOf: () => own.clusterOf.slice(),
      }),
    );
}
