import { selectMedian } from '@kdd/core';
import type { KdCell as Cell, KdCut as Cut, KdPlan } from './builder.js';

function bestAxis({ dimensions, box }: Cell, merit: (axis: number) => number): number {
  let best = -1;
  let most = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    if (box[axis] === box[dimensions + axis]) continue;
    const value = merit(axis);
    if (best >= 0 && !(value > most)) continue;
    best = axis;
    most = value;
  }
  return best;
}

function valuesOn({ points, dimensions, start, end }: Cell, axis: number): Float64Array {
  const values = new Float64Array(end - start);
  for (let i = 0; i < values.length; i++) values[i] = points[(start + i) * dimensions + axis];
  return values;
}

const meanOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value / values.length, 0);

const widestAxis = (cell: Cell): number => bestAxis(cell, (axis) => cell.box[cell.dimensions + axis] - cell.box[axis]);

function mostVariedAxis(cell: Cell): number {
  return bestAxis(cell, (axis) => {
    const values = valuesOn(cell, axis);
    const mean = meanOf(values);
    return values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  });
}

export function atMedian(cell: Cell, axis: number): Cut {
  const keys = valuesOn(cell, axis);
  return { axis, value: keys[selectMedian({ keys, ids: new Uint32Array(keys.length) }, 0, keys.length)] };
}

const atMean = (cell: Cell, axis: number): Cut => ({ axis, value: meanOf(valuesOn(cell, axis)) });

function atMidpoint(cell: Cell): Cut {
  const axis = widestAxis(cell);
  return { axis, value: cell.box[axis] / 2 + cell.box[cell.dimensions + axis] / 2 };
}

/** The cut that lowers the sum of squared deviations most, on all features or only on the one that is cut. */
function leastSquares(cell: Cell, onAllFeatures: boolean): Cut {
  const columns = Array.from({ length: cell.dimensions }, (_, axis) => valuesOn(cell, axis));
  const means = columns.map(meanOf);
  const size = cell.end - cell.start;
  let best = { ...atMidpoint(cell), gain: 0 };
  columns.forEach((values, axis) => {
    const order = new Uint32Array(size).map((_, i) => i).sort((a, b) => values[a] - values[b]);
    const features = onAllFeatures ? [...columns.keys()] : [axis];
    const sums = new Float64Array(cell.dimensions);
    for (let count = 1; count < size; count++) {
      let squares = 0;
      for (const feature of features)
        squares += (sums[feature] += columns[feature][order[count - 1]] - means[feature]) ** 2;
      const gain = squares / (count * (size - count));
      const value = values[order[count]];
      if (gain > best.gain && value > values[order[count - 1]]) best = { axis, value, gain };
    }
  });
  return best;
}

type Split = Pick<KdPlan, 'cut' | 'isMidpoint' | 'leastShare'>;

export const MEAN_OF_WIDEST: Split = { cut: (cell) => atMean(cell, widestAxis(cell)) };

export const KD_SPLITS = {
  BoundedMidpointSplit: { cut: atMidpoint, isMidpoint: true, leastShare: 1 / 8 },
  MidpointSplit: { cut: atMidpoint, isMidpoint: true },
  MedianSplit: { cut: (cell) => atMedian(cell, widestAxis(cell)) },
  MeanVarianceSplit: { cut: (cell) => atMean(cell, mostVariedAxis(cell)) },
  MedianVarianceSplit: { cut: (cell) => atMedian(cell, mostVariedAxis(cell)) },
  LeastOneDimSSQSplit: { cut: (cell) => leastSquares(cell, false) },
  LeastSSQSplit: { cut: (cell) => leastSquares(cell, true) },
} satisfies Record<string, Split>;
