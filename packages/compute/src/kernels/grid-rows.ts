import type { DenseColumn } from '@kdd/core';
import base64 from '../generated/grid-rows.js';
import { createKernel, type Kernel } from '../kernel.js';
import { setGlobals, type KernelGlobal } from './globals.js';
import { widthFor, type IntegerRows } from './near-pairs.js';

/**
 * Maps points to rows of small integers: centre, scale, pull what is too far out onto a ball, and round. Pulling in
 * never moves two points apart, so their rows' distance, less both rounding errors, is a lower bound of their own.
 */
export interface Grid {
  readonly centre: Float64Array;
  readonly scale: number;
  /** Of the ball, in steps of the grid. */
  readonly radius: number;
}

/** What was lost in making some rows. */
export interface Loss {
  /** How far rounding has moved a row at most, in steps of the grid. */
  readonly error: number;
  /** Nothing: the points were whole numbers that fit, so the rows' distances are theirs to the bit. */
  readonly none: boolean;
}

/** Fills the first rows with the points that have these ids. */
export type Rounder = (points: DenseColumn, ids: Uint32Array, rows: IntegerRows) => Loss;

interface Functions {
  readonly centreAndScale: () => number;
  readonly round: () => number;
  readonly worstError: KernelGlobal;
  readonly allWhole: KernelGlobal;
}

/** Covers the rounding of the mapping's own arithmetic. */
const ARITHMETIC_ERROR = 1e-6;

type Layout = Record<'point' | 'centre', readonly [Float64ArrayConstructor, number]> &
  Record<'row', readonly [Int16ArrayConstructor, number]>;

function createGridKernel({ centre, scale, radius }: Grid): Kernel<Functions, Layout> {
  const width = widthFor(centre.length);
  const layout: Layout = { point: [Float64Array, width], centre: [Float64Array, width], row: [Int16Array, width] };
  const kernel = createKernel<Functions, Layout>(base64, layout);
  kernel.arrays.centre.set(centre);
  setGlobals(kernel.functions, { ...kernel.arrays, width, scale, radius });
  return kernel;
}

export function distancesFrom(centre: Float64Array, points: readonly Float64Array[]): Float64Array {
  const { functions, arrays } = createGridKernel({ centre, scale: 1, radius: Infinity });
  return Float64Array.from(points, (point) => {
    arrays.point.set(point);
    return Math.sqrt(functions.centreAndScale());
  });
}

export function createRounder(grid: Grid): Rounder {
  const { centre, scale } = grid;
  const { functions, arrays } = createGridKernel(grid);
  const keepsIntegers = scale >= 1 && Number.isInteger(Math.log2(scale)) && centre.every(Number.isInteger);
  return ({ values, dimensions }, ids, rows) => {
    setGlobals(functions, { worstError: 0, allWhole: Number(keepsIntegers) });
    for (let row = 0; row < ids.length; row++) {
      arrays.point.set(values.subarray(ids[row] * dimensions, (ids[row] + 1) * dimensions));
      rows.squares[row] = functions.round();
      rows.values.set(arrays.row, row * rows.width);
    }
    return { error: Math.sqrt(functions.worstError.value) + ARITHMETIC_ERROR, none: functions.allWhole.value === 1 };
  };
}
