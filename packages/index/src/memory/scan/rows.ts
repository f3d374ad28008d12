import { widthFor, type IntegerRows } from '@kdd/compute';
import { sharedArray, sharedInt32, splitIntoRanges, type IdRange } from '@kdd/core';

const VALUES_A_RANGE = 200_000;

export function createRows(size: number, dimensions: number): IntegerRows {
  const width = widthFor(dimensions);
  return { width, values: sharedArray<Int16Array>(Int16Array, size * width), squares: sharedInt32(size) };
}

/** Inputs for a job that passes over all rows. */
export function rangesOf({ width, squares }: IntegerRows): IdRange[] {
  return splitIntoRanges(squares.length, Math.ceil(VALUES_A_RANGE / width));
}

/** A view, not a copy. */
export function rowsIn({ width, values, squares }: IntegerRows, { start, end }: IdRange): IntegerRows {
  return { width, values: values.subarray(start * width, end * width), squares: squares.subarray(start, end) };
}

export function pickRows({ width, values, squares }: IntegerRows, picks: Uint32Array): IntegerRows {
  const picked = createRows(picks.length, width);
  picks.forEach((row, position) => {
    picked.values.set(values.subarray(row * width, (row + 1) * width), position * width);
    picked.squares[position] = squares[row];
  });
  return picked;
}

/** Moves row `order[i]` to i, cycle by cycle, as a second copy of the rows would raise the run's peak memory. */
export function reorderRows({ width, values, squares }: IntegerRows, order: Uint32Array): void {
  const placed = new Uint8Array(order.length);
  for (let first = 0; first < order.length; first++) {
    if (placed[first] === 1) continue;
    const firstRow = values.slice(first * width, (first + 1) * width);
    const firstSquare = squares[first];
    let gap = first;
    for (; order[gap] !== first; gap = order[gap]) {
      values.copyWithin(gap * width, order[gap] * width, (order[gap] + 1) * width);
      squares[gap] = squares[order[gap]];
      placed[order[gap]] = 1;
    }
    values.set(firstRow, gap * width);
    squares[gap] = firstSquare;
  }
}
