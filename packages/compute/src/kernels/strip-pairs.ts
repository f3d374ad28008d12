import type { IdRange } from '@kdd/core';
import base64 from '../generated/strip-pairs.js';
import { createKernel, type Kernel } from '../kernel.js';
import { setGlobals } from './globals.js';
import type { IntegerRows } from './near-pairs.js';

/** Rows are ruled out this many at a time, so those of a strip should lie close together. */
export const STRIP_ROWS = 32;

/** Rows, with what rules out most of their pairs. */
export interface SketchedRows {
  readonly rows: IntegerRows;
  /** The rows themselves, or narrower ones that are at most `slack` farther apart. The telling features come first. */
  readonly sketches: IntegerRows;
  readonly slack: number;
}

/** Decides which pairs are wanted, and takes them. */
export interface PairTaker {
  /** Per row. A pair is wanted if its squared distance is below the limit of either row. */
  readonly limits: Int32Array;
  /** Pairs within a group are not wanted, nor any of a row whose group is negative. Groups may merge. */
  readonly groupOf?: (row: number) => number;
  /** It may lower the limits of these two rows. Pairs that are no longer wanted may still follow. */
  take(a: number, b: number, square: number): void;
}

/**
 * Hands over each wanted pair between two blocks of rows once. They are apart or the same, and then a row meets itself.
 * It yields about once a strip, as a taker may be slow.
 */
export type BlockComparer = (first: IdRange, second: IdRange) => Generator<void, void>;

interface Functions {
  readonly arrange: (strip: number, count: number) => void;
  readonly compare: (strip: number, start: number, end: number) => number;
}

const NARROWEST_STAGE = 16;
const MOST_STAGES = 4;

const stripsFor = (rows: number): number => Math.ceil(rows / STRIP_ROWS);

/** The kernel holds the second block, and behind it one strip of the first at a time. */
export function createBlockComparer(sketched: SketchedRows, blockRows: number, taker: PairTaker): BlockComparer {
  const visitor = stripsFor(blockRows);
  const { functions, arrays } = createStripKernel(sketched, visitor + 1);
  const { rows, sketches } = sketched;
  const { limits, groupOf } = taker;
  const { pairs, limits: ownLimits, groups } = arrays;
  setGlobals(functions, { grouped: Number(groupOf !== undefined) });

  /** Returns the number of strips. */
  const load = (start: number, end: number, firstStrip: number): number => {
    const at = firstStrip * STRIP_ROWS;
    const strips = stripsFor(end - start);
    arrays.rows.set(rows.values.subarray(start * rows.width, end * rows.width), at * rows.width);
    if (arrays.sketches.length > 0) {
      arrays.sketches.set(sketches.values.subarray(start * sketches.width, end * sketches.width), at * sketches.width);
    }
    for (let row = start; row < end; row++) {
      arrays.squares[at + row - start] = rows.squares[row];
      follow(at + row - start, row);
    }
    ownLimits.fill(0, at + end - start, at + strips * STRIP_ROWS);
    for (let strip = 0; strip < strips; strip++) {
      functions.arrange(firstStrip + strip, Math.min(STRIP_ROWS, end - start - strip * STRIP_ROWS));
    }
    return strips;
  };

  const follow = (place: number, row: number): void => {
    ownLimits[place] = limits[row];
    if (groupOf) groups[place] = groupOf(row);
  };

  /** The shifts lead from a place in the kernel to its row. */
  const handOver = (count: number, firstShift: number, secondShift: number): void => {
    for (let at = 0; at < 3 * count; at += 3) {
      const i = pairs[at];
      const j = pairs[at + 1];
      taker.take(i + firstShift, j + secondShift, pairs[at + 2]);
      follow(i, i + firstShift);
      follow(j, j + secondShift);
    }
  };

  return function* (first, { start, end }) {
    const strips = load(start, end, 0);
    if (first.start === start) {
      // Neighbouring strips first, as they bring the limits down soonest.
      for (let apart = 0; apart < strips; apart++) {
        for (let a = 0, b = apart; b < strips; a++, b++) handOver(functions.compare(a, b, b + 1), start, start);
        yield;
      }
    } else {
      for (let row = first.start; row < first.end; row += STRIP_ROWS) {
        load(row, Math.min(first.end, row + STRIP_ROWS), visitor);
        handOver(functions.compare(visitor, 0, strips), row - visitor * STRIP_ROWS, start);
        yield;
      }
    }
  };
}

type Layout = Record<'rows' | 'sketches', readonly [Int16ArrayConstructor, number]> &
  Record<'squares' | 'limits' | 'groups' | 'pairs', readonly [Int32ArrayConstructor, number]>;

function createStripKernel(
  { rows, sketches: { width }, slack }: SketchedRows,
  strips: number,
): Kernel<Functions, Layout> {
  const room = strips * STRIP_ROWS;
  const stageWidth = Math.min(width, Math.max(NARROWEST_STAGE, 8 * Math.ceil(width / MOST_STAGES / 8)));
  const stages = Math.ceil(width / stageWidth);
  const isSketched = width < rows.width;
  const layout = {
    rows: [Int16Array, room * rows.width],
    squares: [Int32Array, room],
    sketches: [Int16Array, isSketched ? room * width : 0],
    limits: [Int32Array, room],
    reaches: [Int32Array, room],
    groups: [Int32Array, room],
    strips: [Int16Array, room * width],
    halves: [Int32Array, room * stages],
    boxes: [Int16Array, strips * 2 * width],
    members: [Int32Array, strips],
    farthestReaches: [Int32Array, strips],
    commonGroups: [Int32Array, strips],
    pairs: [Int32Array, 3 * room * STRIP_ROWS],
  } as const;
  const kernel = createKernel<Functions, typeof layout>(base64, layout);
  const { functions, arrays } = kernel;
  const sizes = { rowBytes: 2 * rows.width, sketchBytes: 2 * width, stageBytes: 2 * stageWidth, stages };
  setGlobals(functions, { ...arrays, ...sizes, slack, sketches: isSketched ? arrays.sketches : arrays.rows });
  return kernel;
}
