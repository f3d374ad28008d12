import base64 from '../generated/best-direction.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';
import { feedLayout, RowFeed, type KernelRows } from './row-feed.js';

/** A sparse vector as plain data. */
export interface Direction {
  readonly indices: Uint32Array;
  readonly values: Float64Array;
}

/** Per row: the direction with the largest dot product, and that product. */
export interface BestDirections {
  readonly clusterOf: Int32Array;
  readonly similarities: Float64Array;
}

/** The lowest number wins a tie. */
export type DirectionFinder = (directions: readonly Direction[]) => Promise<BestDirections>;

interface Functions {
  readonly assign: (count: number) => void;
}

/** Sets up the kernel that compares every row with k directions, in double precision. */
export function createDirectionFinder(rows: KernelRows, k: number, checkpoint: () => Promise<void>): DirectionFinder {
  const lanes = 2 * Math.ceil(k / 2);
  const layout = {
    ...feedLayout(rows),
    directions: [Float64Array, rows.dimensions * lanes],
    products: [Float64Array, lanes],
    clusterOf: [Int32Array, rows.size],
    similarities: [Float64Array, rows.size],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  setGlobals(functions, {
    ...arrays,
    k,
    dense: Number(rows.type === 'dense'),
    stride: lanes * Float64Array.BYTES_PER_ELEMENT,
  });
  const feed = new RowFeed(rows, arrays, checkpoint);

  const find: DirectionFinder = async (directions) => {
    const table = arrays.directions.fill(0);
    directions.forEach(({ indices, values }, cluster) => {
      for (let i = 0; i < indices.length; i++) table[indices[i] * lanes + cluster] = values[i];
    });
    await feed.sweep({ start: 0, end: rows.size }, functions.assign, lanes);
    return { clusterOf: arrays.clusterOf.slice(), similarities: arrays.similarities.slice() };
  };
  // Calls share the kernel's memory, so one that overlaps another has to wait.
  let last: Promise<unknown> = Promise.resolve();
  return (directions) => {
    const found = last.then(() => find(directions));
    last = found;
    return found;
  };
}
