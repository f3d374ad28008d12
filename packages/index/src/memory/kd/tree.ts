import type { KdTree } from '@kdd/compute';
import { GrowingArray, sharedFloat64, sharedUint32, type DenseColumn } from '@kdd/core';
import type { Steps } from '../shared/steps.js';
import { atMedian, type Cell, type Cut, type Split } from './splits.js';

interface Settings {
  readonly split: Split;
  readonly leafSize: number;
}

type Rows = Pick<KdTree, 'ids' | 'points' | 'dimensions'>;

/** Below this level every cut is at the median, so that no data makes building quadratic. */
const DEEPEST_FREE_CUT = 96;
const VALUES_A_STEP = 20_000;

/** Builds a tree on the given objects of a column. */
export function* buildKdTree(column: DenseColumn, objects: Uint32Array, { split, leafSize }: Settings): Steps<KdTree> {
  const rows = copyRows(column, objects);
  const { points, dimensions } = rows;
  const [starts, ends, parents, axes] = [0, 1, 2, 3].map(() => new GrowingArray<Uint32Array>(Uint32Array));
  const [cuts, boxes] = [0, 1].map(() => new GrowingArray<Float64Array>(Float64Array));
  const box = new Float64Array(2 * dimensions);
  const pending = [{ start: 0, end: objects.length, parent: 0, level: 1 }];
  let height = 1;
  let work = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { start, end, parent, level } = next;
    const cell = { points, dimensions, start, end, box };
    const node = starts.length;
    let cut: Cut = { axis: 0, value: 0 };
    if (measureBox(cell) && end - start > leafSize) {
      cut = split.cut(cell);
      let middle = partition(rows, cell, cut);
      const least = level > DEEPEST_FREE_CUT ? Infinity : split.leastShare * (end - start);
      if (Math.min(middle - start, end - middle) <= least)
        middle = partition(rows, cell, (cut = atMedian(cell, cut.axis)));
      pending.push(
        { start: middle, end, parent: node, level: level + 1 },
        { start, end: middle, parent: node, level: level + 1 },
      );
    }
    starts.push(start);
    ends.push(end);
    parents.push(parent);
    axes.push(cut.axis);
    cuts.push(cut.value);
    for (let i = 0; i < box.length; i++) boxes.push(box[i]);
    height = Math.max(height, level);
    if ((work += (end - start) * dimensions) < VALUES_A_STEP) continue;
    work = 0;
    yield start;
  }
  const nodes = { starts: starts.finish(), ends: ends.finish(), parents: parents.finish(), axes: axes.finish() };
  return {
    ...rows,
    ...nodes,
    height,
    seconds: secondChildren(nodes.parents),
    cuts: cuts.finish(),
    boxes: boxes.finish(),
  };
}

function copyRows({ values, dimensions }: DenseColumn, objects: Uint32Array): Rows {
  const ids = sharedUint32(objects.length);
  const points = sharedFloat64(objects.length * dimensions);
  ids.set(objects);
  for (let row = 0; row < ids.length; row++) {
    for (let axis = 0; axis < dimensions; axis++)
      points[row * dimensions + axis] = values[ids[row] * dimensions + axis];
  }
  return { ids, points, dimensions };
}

function secondChildren(parents: Uint32Array): Uint32Array {
  const seconds = sharedUint32(parents.length);
  for (let node = 1; node < parents.length; node++) seconds[parents[node]] = node;
  return seconds;
}

/** Fills in a cell's box, and says whether that is more than a point. */
function measureBox({ points, dimensions, start, end, box }: Cell): boolean {
  let extended = false;
  for (let axis = 0; axis < dimensions; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start * dimensions + axis, last = end * dimensions; i < last; i += dimensions) {
      const value = points[i];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    box[axis] = low;
    box[dimensions + axis] = high;
    extended ||= low < high;
  }
  return extended;
}

/** Returns where the second side starts. Points on the cut go to whichever side keeps the two more even. */
function partition(rows: Rows, cell: Cell, cut: Cut): number {
  const { points, dimensions } = rows;
  const half = (cell.start + cell.end) >>> 1;
  let below = gatherBelow(rows, cell, cut);
  for (let row = below; row < cell.end && below < half; row++) {
    if (points[row * dimensions + cut.axis] === cut.value) swapRows(rows, row, below++);
  }
  return below;
}

/** A function of its own: V8 compiles the loop during the first call, and would drop out of any code after it. */
function gatherBelow(rows: Rows, { start, end }: Cell, { axis, value }: Cut): number {
  const { points, dimensions } = rows;
  for (let below = start, high = end - 1; ; below++, high--) {
    while (below <= high && points[below * dimensions + axis] < value) below++;
    while (below <= high && !(points[high * dimensions + axis] < value)) high--;
    if (below > high) return below;
    swapRows(rows, below, high);
  }
}

function swapRows({ ids, points, dimensions }: Rows, a: number, b: number): void {
  const id = ids[a];
  ids[a] = ids[b];
  ids[b] = id;
  for (let i = a * dimensions, j = b * dimensions, end = i + dimensions; i < end; i++, j++) {
    const value = points[i];
    points[i] = points[j];
    points[j] = value;
  }
}
