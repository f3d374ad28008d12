import { sequence, sharedFloat64, sharedInt32, type DenseColumn } from '@kdd/core';

/** Where a box is cut: in the middle of its longest side, or at the median or mean of the rows along that side. */
export type KdSplit = 'MIDPOINT' | 'MEDIAN' | 'MEAN';

export interface KdSettings {
  readonly split: KdSplit;
  readonly leafSize: number;
}

/** A k-d tree in shared memory. Node 0 is the root. */
export interface KdTree {
  /** The rows in the tree's order, and their ids. */
  readonly points: Float64Array;
  readonly ids: Uint32Array;
  /** Per node: its first position, its end, and its first child or 0. The second child follows the first. */
  readonly nodes: Int32Array;
  /** Per node: the minima, then the maxima. */
  readonly boxes: Float64Array;
  readonly depth: number;
}

/** Widely spread values can make a tree as deep as a double has exponents. Deeper boxes stay leaves. */
const MOST_DEPTH = 200;
const VALUES_PER_PAUSE = 2 ** 20;

export async function buildKdTree(
  { size, dimensions, values }: DenseColumn,
  { split, leafSize }: KdSettings,
  checkpoint: () => Promise<void>,
): Promise<KdTree> {
  const points = sharedFloat64(values.length);
  points.set(values);
  const ids = sequence(size);
  const nodes = [0, size, 0];
  const depths = [0];
  let boxes = sharedFloat64(2 * dimensions * Math.ceil((4 * size) / leafSize + 1));

  /** Returns the feature along which the box is longest. */
  function measure(box: number, start: number, end: number): number {
    let longest = 0;
    let longestSide = 0;
    for (let feature = 0; feature < dimensions; feature++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start * dimensions + feature; i < end * dimensions; i += dimensions) {
        const value = points[i];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      boxes[box + feature] = low;
      boxes[box + dimensions + feature] = high;
      if (high - low > longestSide) longest = feature;
      longestSide = Math.max(longestSide, high - low);
    }
    return longest;
  }

  function typicalValue(start: number, end: number, feature: number): number {
    const along = new Float64Array(end - start).map((_, i) => points[(start + i) * dimensions + feature]);
    return split === 'MEDIAN' ? along.sort()[along.length >> 1] : along.reduce((a, b) => a + b) / along.length;
  }

  /** Puts the rows below `cut` first, and returns where the others begin. */
  function partition(start: number, end: number, feature: number, cut: number): number {
    for (let left = start, right = end - 1; ; left++, right--) {
      while (left <= right && points[left * dimensions + feature] < cut) left++;
      while (left < right && points[right * dimensions + feature] >= cut) right--;
      if (left >= right) return left;
      for (let i = left * dimensions, j = right * dimensions; i < (left + 1) * dimensions; i++, j++) {
        const value = points[i];
        points[i] = points[j];
        points[j] = value;
      }
      const id = ids[left];
      ids[left] = ids[right];
      ids[right] = id;
    }
  }

  /** Returns the number of rows. */
  function divide(node: number): number {
    const start = nodes[3 * node];
    const end = nodes[3 * node + 1];
    const box = 2 * dimensions * node;
    if (box === boxes.length) {
      const before = boxes;
      (boxes = sharedFloat64(2 * box)).set(before);
    }
    const feature = measure(box, start, end);
    const low = boxes[box + feature];
    const high = boxes[box + dimensions + feature];
    if (end - start > leafSize && low < high && depths[node] < MOST_DEPTH) {
      const cut = split === 'MIDPOINT' ? (low + high) / 2 : typicalValue(start, end, feature);
      const middle = partition(start, end, feature, cut > low && cut <= high ? cut : high);
      nodes[3 * node + 2] = depths.length;
      nodes.push(start, middle, 0, middle, end, 0);
      depths.push(depths[node] + 1, depths[node] + 1);
    }
    return end - start;
  }

  for (let node = 0; node < depths.length; await checkpoint()) {
    for (let work = 0; work < VALUES_PER_PAUSE && node < depths.length; node++) work += dimensions * divide(node);
  }
  const shared = sharedInt32(nodes.length);
  shared.set(nodes);
  return { points, ids, nodes: shared, boxes, depth: depths[depths.length - 1] };
}
