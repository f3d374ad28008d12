import base64 from '../generated/near-pairs.js';
import { createKernel } from '../kernel.js';
import { setGlobals } from './globals.js';

/** Rows of 16-bit integers, none longer than {@link LONGEST_INTEGER_ROW}. */
export interface IntegerRows {
  /** Values a row: a multiple of 8. */
  readonly width: number;
  readonly values: Int16Array;
  /** Each row's squared length. */
  readonly squares: Int32Array;
}

export const widthFor = (dimensions: number): number => 8 * Math.ceil(dimensions / 8);

/** Twice this, squared, fits in 31 bits, and still does if rounding adds 10 to it. */
export const LONGEST_INTEGER_ROW = 23_160;

/** One side of a comparison. */
export interface Tile {
  /** Per row of the tile. A pair is found if its squared distance is below the limit of either row. */
  readonly limits: Int32Array;
  /** Takes the rows from `start` on, as many as there is room for before `end`, and returns their number. */
  load(rows: IntegerRows, start: number, end: number): number;
}

/** Compares all rows of one tile with all of another. */
export interface PairFinder {
  readonly left: Tile;
  readonly right: Tile;
  /** Three numbers a pair: its row in the left tile, that in the right one, and their exact squared distance. */
  readonly pairs: Int32Array;
  /** Fills `pairs`, and returns how many there are. */
  compare(): number;
}

interface Functions {
  readonly compare: (left: number, right: number) => number;
}

/** Two tiles fit in a core's second-level cache. */
const TILE_VALUES = 200_000;
const MOST_TILE_ROWS = 256;

const rowsFitting = (width: number): number => Math.min(MOST_TILE_ROWS, 4 * Math.ceil(TILE_VALUES / width / 4));

/** `rows` is how many a tile holds: a multiple of 4. */
export function createPairFinder(width: number, rows: number = rowsFitting(width)): PairFinder {
  const layout = {
    leftRows: [Int16Array, rows * width],
    leftSquares: [Int32Array, rows],
    leftLimits: [Int32Array, rows],
    rightRows: [Int16Array, rows * width],
    rightSquares: [Int32Array, rows],
    rightLimits: [Int32Array, rows],
    pairs: [Int32Array, 3 * rows * rows],
  } as const;
  const { functions, arrays } = createKernel<Functions, typeof layout>(base64, layout);
  setGlobals(functions, { ...arrays, stride: width * Int16Array.BYTES_PER_ELEMENT });
  const counts = { left: 0, right: 0 };
  const tile = (side: keyof typeof counts): Tile => ({
    limits: arrays[`${side}Limits`],
    load({ values, squares }, start, end) {
      const count = Math.min(rows, end - start);
      arrays[`${side}Rows`].set(values.subarray(start * width, (start + count) * width));
      arrays[`${side}Squares`].set(squares.subarray(start, start + count));
      return (counts[side] = count);
    },
  });
  return {
    left: tile('left'),
    right: tile('right'),
    pairs: arrays.pairs,
    compare: () => functions.compare(counts.left, counts.right),
  };
}
