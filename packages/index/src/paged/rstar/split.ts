import { defineComponent, type Component, type ComponentKind } from '@kdd/parameters';
import { sortedSlots } from '../slots.js';
import { clear, extend, margin, maximaOffset, overlap, volume, type Boxes } from './boxes.js';
import { R_STAR_PAPER, strategyPackages } from './names.js';

/** The slots of an overfull node's entries, in two groups. */
export type Halves = readonly [Uint32Array, Uint32Array];

/** Divides an overfull node of an R*-tree. */
export interface SplitStrategy extends Component {
  /** Each group has `minimum` entries or more. */
  split(entries: Boxes, minimum: number): Halves;
}

/** The kind of every `SplitStrategy`, for `defineComponent`. */
export const splitStrategyKind: ComponentKind<SplitStrategy> = {
  name: 'rtree-split',
  packages: strategyPackages('split'),
};

/** Entries in one order, with the box around those before each cut and the box around the rest. */
interface Sorting {
  readonly order: Uint32Array;
  readonly before: Float64Array;
  readonly after: Float64Array;
}

function sortBy(entries: Boxes, offset: number): Sorting {
  const { values, count, dimensions, width } = entries;
  const order = sortedSlots(count, (slot) => values[slot * width + 1 + offset]);
  const size = 2 * dimensions;
  const [before, after] = [new Float64Array((count + 1) * size), new Float64Array((count + 1) * size)];
  clear(before, 0, dimensions);
  clear(after, count * size, dimensions);
  for (let cut = 1, back = count - 1; cut <= count; cut++, back--) {
    for (let i = 0; i < size; i++) {
      before[cut * size + i] = before[(cut - 1) * size + i];
      after[back * size + i] = after[(back + 1) * size + i];
    }
    extend(before, cut * size, entries, order[cut - 1]);
    extend(after, back * size, entries, order[back]);
  }
  return { order, before, after };
}

const marginsAt = ({ before, after }: Sorting, cut: number, dimensions: number): number =>
  margin(before, 2 * dimensions * cut, dimensions) + margin(after, 2 * dimensions * cut, dimensions);

/** The sortings, by minima and by maxima, along the axis on which all cuts together have the least margin. */
function chooseAxis(entries: Boxes, minimum: number): Sorting[] {
  const { count, dimensions } = entries;
  let best: Sorting[] = [];
  let least = Infinity;
  for (let axis = 0; axis < dimensions; axis++) {
    const sortings = [...new Set([axis, axis + maximaOffset(entries)])].map((offset) => sortBy(entries, offset));
    let sum = 0;
    for (const sorting of sortings) {
      for (let cut = minimum; cut <= count - minimum; cut++) sum += marginsAt(sorting, cut, dimensions);
    }
    if (axis === 0 || sum < least) [best, least] = [sortings, sum];
  }
  return best;
}

function splitTopologically(entries: Boxes, minimum: number): Halves {
  const { count, dimensions } = entries;
  const sortings = chooseAxis(entries, minimum);
  let best = { order: sortings[0].order, cut: count >> 1, shared: Infinity, size: Infinity, sides: Infinity };
  for (const sorting of sortings) {
    const { order, before, after } = sorting;
    for (let cut = minimum; cut <= count - minimum; cut++) {
      const at = 2 * dimensions * cut;
      const shared = overlap(before, at, after, at, dimensions);
      const size = volume(before, at, dimensions) + volume(after, at, dimensions);
      const sides = marginsAt(sorting, cut, dimensions);
      // The paper stops at the volume, which says nothing about flat boxes or duplicates.
      const imbalance = Math.abs(2 * cut - count) - Math.abs(2 * best.cut - count);
      if ((shared - best.shared || size - best.size || sides - best.sides || imbalance) < 0) {
        best = { order, cut, shared, size, sides };
      }
    }
  }
  return [best.order.subarray(0, best.cut), best.order.subarray(best.cut)];
}

/** The split of the R*-tree. */
export const TopologicalSplitter = defineComponent(
  splitStrategyKind,
  {
    name: 'TopologicalSplitter',
    summary: 'Splits along the axis with the least margin, where the halves overlap least.',
    reference: R_STAR_PAPER,
  },
  () => ({ split: splitTopologically }),
);
