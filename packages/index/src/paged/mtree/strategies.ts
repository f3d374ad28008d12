import type { Random } from '@kdd/core';
import { defineComponent, type Component, type ComponentKind } from '@kdd/parameters';
import { allSlots } from '../slots.js';

export const M_TREE_PAPER =
  'Ciaccia, Patella and Zezula: M-tree: an efficient access method for similarity search in metric spaces. VLDB 1997';

/** The entries of an overfull node of an M-tree. */
export interface MetricEntries {
  readonly count: number;
  /** The entry nearest to the node's present routing object. */
  readonly central: number;
  /** Each entry's covering radius; 0 in a leaf. */
  readonly radii: readonly number[];
  /** The distances from one entry to all. They are computed once. */
  distancesFrom(slot: number): Float64Array;
  readonly random: Random;
}

/** Chooses the two objects that divide an overfull node of an M-tree: each entry goes to the nearer. */
export interface MTreeSplit extends Component {
  /** The slots of two different entries. */
  promote(entries: MetricEntries): readonly [number, number];
}

/** Chooses the subtree of an M-tree that takes a new object. */
export interface MTreeInsert extends Component {
  /** The subtree of least cost wins. The cost must not fall as the distance to the routing object rises. */
  cost(distance: number, radius: number): number;
}

const packagesOf = (family: string): string[] =>
  ['elki', 'de.lmu.ifi.dbs.elki'].map((root) => `${root}.index.tree.metrical.mtreevariants.strategies.${family}`);

/** The kind of every `MTreeSplit`, for `defineComponent`. */
export const mTreeSplitKind: ComponentKind<MTreeSplit> = { name: 'mtree-split', packages: packagesOf('split') };
/** The kind of every `MTreeInsert`, for `defineComponent`. */
export const mTreeInsertKind: ComponentKind<MTreeInsert> = { name: 'mtree-insertion', packages: packagesOf('insert') };

/** Trying all pairs is cubic, so in a larger node only the pairs of a sample are tried. */
const MOST_CANDIDATES = 32;

/** The pair whose covering radii cost least, if every entry goes to the nearer of the two. */
function bestPair(entries: MetricEntries, costOf: (first: number, second: number) => number): [number, number] {
  const { count, radii, random } = entries;
  const candidates = count > MOST_CANDIDATES ? random.sample(count, MOST_CANDIDATES) : allSlots(count);
  let best: [number, number] = [0, 1];
  let least = Infinity;
  for (let i = 1; i < candidates.length; i++) {
    for (let j = 0; j < i; j++) {
      const [a, b] = [entries.distancesFrom(candidates[i]), entries.distancesFrom(candidates[j])];
      let first = 0;
      let second = 0;
      for (let slot = 0; slot < count; slot++) {
        if (a[slot] <= b[slot]) first = Math.max(first, a[slot] + radii[slot]);
        else second = Math.max(second, b[slot] + radii[slot]);
      }
      if (costOf(first, second) < least) [best, least] = [[candidates[i], candidates[j]], costOf(first, second)];
    }
  }
  return best;
}

/** Promotes the present routing object and the entry farthest from it. */
export const MLBDistSplit = defineComponent(
  mTreeSplitKind,
  {
    name: 'MLBDistSplit',
    summary: 'Keeps the routing object, and promotes the entry farthest from it.',
    reference: M_TREE_PAPER,
  },
  () => ({
    promote({ central, distancesFrom }): [number, number] {
      const distances = distancesFrom(central);
      const other = central === 0 ? 1 : 0;
      return [
        central,
        distances.reduce((far, each, slot) => (slot !== central && each > distances[far] ? slot : far), other),
      ];
    },
  }),
);

/** Promotes the pair whose larger covering radius is least. */
export const MMRadSplit = defineComponent(
  mTreeSplitKind,
  {
    name: 'MMRadSplit',
    summary: `Promotes the pair, among up to ${MOST_CANDIDATES} entries, whose larger covering radius is least.`,
    reference: M_TREE_PAPER,
  },
  () => ({ promote: (entries) => bestPair(entries, Math.max) }),
);

/** Promotes the pair whose covering radii have the least sum. */
export const MRadSplit = defineComponent(
  mTreeSplitKind,
  {
    name: 'MRadSplit',
    summary: `Promotes the pair, among up to ${MOST_CANDIDATES} entries, whose covering radii have the least sum.`,
    reference: M_TREE_PAPER,
  },
  () => ({ promote: (entries) => bestPair(entries, (first, second) => first + second) }),
);

/** Promotes two entries at random. */
export const RandomSplit = defineComponent(
  mTreeSplitKind,
  { name: 'RandomSplit', summary: 'Promotes two entries at random.', reference: M_TREE_PAPER },
  () => ({
    promote({ count, random }): [number, number] {
      const [first, second] = random.sample(count, 2);
      return [first, second];
    },
  }),
);

/** Inserts into the nearest subtree that covers the object, or else the one that grows least. */
export const MinimumEnlargementInsert = defineComponent(
  mTreeInsertKind,
  {
    name: 'MinimumEnlargementInsert',
    summary: 'Chooses the nearest subtree that covers the object, or else the one whose radius grows least.',
    reference: M_TREE_PAPER,
  },
  // −1/d rises with d, and stays below every enlargement.
  () => ({ cost: (distance, radius) => (distance <= radius ? -1 / distance : distance - radius) }),
);
