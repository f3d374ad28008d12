import { defineComponent } from '@kdd/parameters';
import { allSlots } from '../slots.js';
import { clear, extend, volume, type Boxes } from './boxes.js';
import { R_TREE_PAPER } from './names.js';
import { splitStrategyKind, type Halves } from './split.js';

function boxAround(entries: Boxes, slot: number): Float64Array {
  const box = new Float64Array(2 * entries.dimensions);
  clear(box, 0, entries.dimensions);
  extend(box, 0, entries, slot);
  return box;
}

function splitQuadratically(entries: Boxes, minimum: number): Halves {
  const { count, dimensions } = entries;
  const grown = new Float64Array(2 * dimensions);
  const growth = (box: Float64Array, slot: number): number => {
    grown.set(box);
    extend(grown, 0, entries, slot);
    return volume(grown, 0, dimensions) - volume(box, 0, dimensions);
  };

  // The seeds are the pair that would waste most volume in one box.
  const boxes = Array.from({ length: count }, (_, slot) => boxAround(entries, slot));
  let seeds = [0, 1];
  for (let i = 1, most = -Infinity; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const waste = growth(boxes[i], j) - volume(boxes[j], 0, dimensions);
      if (waste > most) [seeds, most] = [[i, j], waste];
    }
  }

  const [first, second] = seeds.map((slot) => ({ slots: [slot], box: boxes[slot] }));
  const left = Array.from(allSlots(count)).filter((slot) => !seeds.includes(slot));
  while (left.length > 0) {
    const leanings = left.map((slot) => growth(first.box, slot) - growth(second.box, slot) || 0);
    const next = leanings.reduce((best, each, i) => (Math.abs(each) > Math.abs(leanings[best]) ? i : best), 0);
    const larger = volume(first.box, 0, dimensions) - volume(second.box, 0, dimensions);
    const preferred = (leanings[next] || larger || first.slots.length - second.slots.length) <= 0 ? first : second;
    const group = [first, second].find(({ slots }) => slots.length + left.length <= minimum) ?? preferred;
    const [slot] = left.splice(next, 1);
    group.slots.push(slot);
    extend(group.box, 0, entries, slot);
  }
  return [Uint32Array.from(first.slots), Uint32Array.from(second.slots)];
}

/** The quadratic split of the original R-tree. */
export const RTreeQuadraticSplit = defineComponent(
  splitStrategyKind,
  {
    name: 'RTreeQuadraticSplit',
    summary: 'Grows two groups from the pair of entries that fit together worst.',
    reference: R_TREE_PAPER,
    cost: 'Quadratic in the capacity of a node.',
  },
  () => ({ split: splitQuadratically }),
);
