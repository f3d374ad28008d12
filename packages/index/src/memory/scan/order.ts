import { STRIP_ROWS, type IntegerRows } from '@kdd/compute';
import { selectAt, sequence, type IdRange } from '@kdd/core';
import type { Steps } from '../shared/steps.js';

const SPREAD_SAMPLE = 32;

/** Cuts between two strips, as evenly as that allows. */
function halve({ start, end }: IdRange): [IdRange, IdRange] {
  const middle = Math.min(end, start + STRIP_ROWS * Math.ceil((end - start) / STRIP_ROWS / 2));
  return [
    { start, end: middle },
    { start: middle, end },
  ];
}

/** The rows' positions in a k-d tree whose leaves are strips. Only the order is kept, as it implies the tree. */
export function* treeOrder(rows: IntegerRows): Steps<Uint32Array> {
  const { values, width, squares } = rows;
  const keyed = { ids: sequence(squares.length), keys: new Int16Array(squares.length) };
  const { ids, keys } = keyed;
  const split = (node: IdRange): IdRange[] => {
    const feature = widestFeature(rows, ids, node);
    for (let i = node.start; i < node.end; i++) keys[i] = values[ids[i] * width + feature];
    const [low, high] = halve(node);
    selectAt(keyed, node, high.start);
    return [high, low];
  };
  const pending = [{ start: 0, end: ids.length }];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.end - node.start <= STRIP_ROWS) continue;
    pending.push(...split(node));
    yield node.start;
  }
  return ids;
}

function widestFeature({ values, width }: IntegerRows, ids: Uint32Array, { start, end }: IdRange): number {
  const step = Math.floor((end - start) / SPREAD_SAMPLE);
  let widest = 0;
  for (let feature = 0, most = 0; feature < width; feature++) {
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < SPREAD_SAMPLE; i++) {
      const value = values[ids[start + i * step] * width + feature];
      sum += value;
      squares += value * value;
    }
    const spread = squares - (sum * sum) / SPREAD_SAMPLE;
    if (spread <= most) continue;
    most = spread;
    widest = feature;
  }
  return widest;
}

/** The highest level of the tree whose nodes have `mostRows` at most, a strip or more. The first node is the largest. */
export function treeLevel(size: number, mostRows: number): IdRange[] {
  let nodes = [{ start: 0, end: size }];
  while (nodes[0].end > Math.max(STRIP_ROWS, mostRows)) nodes = nodes.flatMap(halve);
  return nodes;
}
