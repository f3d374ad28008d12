import { componentOption, defineComponent, option, type Component, type ComponentKind } from '@kdd/parameters';
import * as z from 'zod';
import { sortedSlots } from '../slots.js';
import { covers, margin, overlap, volume, type Boxes } from './boxes.js';
import { R_STAR_PAPER, R_TREE_PAPER, strategyPackages } from './names.js';

/** Chooses the subtree of an R*-tree that takes a new entry. */
export interface InsertionStrategy extends Component {
  /** The slot of one of `children`, which are entries of a node on `level`. Leaves are level 0. */
  choose(children: Boxes, entry: Float64Array, level: number): number;
}

/** The kind of every `InsertionStrategy`, for `defineComponent`. */
export const insertionStrategyKind: ComponentKind<InsertionStrategy> = {
  name: 'rtree-insertion',
  packages: strategyPackages('insert'),
};

/** The smallest child that need not grow, or −1. Most inserts have one, which settles the choice. */
function smallestCovering({ values, count, dimensions, width }: Boxes, entry: Float64Array): number {
  let best = -1;
  let least = Infinity;
  const first = entry[1];
  for (let slot = 0, at = 1; slot < count; slot++, at += width) {
    // One branch that is seldom taken is quicker than two that cannot be predicted.
    if ((first - values[at]) * (values[at + dimensions] - first) < 0) continue;
    if (!covers(values, at, entry, dimensions)) continue;
    const size = volume(values, at, dimensions);
    if (best < 0 || size < least) {
      best = slot;
      least = size;
    }
  }
  return best;
}

/** Writes a child's box, as it would be with the entry in it, to `grown`. */
function grow({ values, dimensions, width }: Boxes, slot: number, entry: Float64Array, grown: Float64Array): void {
  const at = slot * width + 1;
  const high = entry.length - dimensions;
  for (let axis = 0; axis < dimensions; axis++) {
    grown[axis] = Math.min(values[at + axis], entry[1 + axis]);
    grown[dimensions + axis] = Math.max(values[at + dimensions + axis], entry[high + axis]);
  }
}

/** How much a child's volume grows with the entry in it. */
function enlargement({ values, dimensions, width }: Boxes, slot: number, entry: Float64Array): number {
  const high = entry.length - dimensions;
  let before = 1;
  let after = 1;
  for (let axis = 0, at = slot * width + 1; axis < dimensions; axis++, at++) {
    const side = values[at + dimensions] - values[at];
    const below = values[at] - entry[1 + axis];
    const above = entry[high + axis] - values[at + dimensions];
    before *= side;
    // x + |x| is twice the positive part, without a branch.
    after *= side + (below + Math.abs(below) + (above + Math.abs(above))) / 2;
  }
  return after - before || 0;
}

/** The child that grows least in volume. Flat boxes have none, so the growth of the margin breaks a tie, then size. */
function leastEnlarged(children: Boxes, entry: Float64Array, grown: Float64Array): number {
  const { values, count, dimensions, width } = children;
  let best = 0;
  let leastGrowth = Infinity;
  let leastStretch = Infinity;
  let leastSize = Infinity;
  for (let slot = 0, at = 1; slot < count; slot++, at += width) {
    const growth = enlargement(children, slot, entry);
    if (growth > leastGrowth) continue;
    grow(children, slot, entry, grown);
    const size = volume(values, at, dimensions);
    const stretch = margin(grown, 0, dimensions) - margin(values, at, dimensions);
    if (growth === leastGrowth && (stretch - leastStretch || size - leastSize) >= 0) continue;
    best = slot;
    leastGrowth = growth;
    leastStretch = stretch;
    leastSize = size;
  }
  return best;
}

/** Of the `candidates` children that grow least, the one whose overlap with the others grows least. */
function leastOverlapping(children: Boxes, entry: Float64Array, grown: Float64Array, candidates: number): number {
  let best = leastEnlarged(children, entry, grown);
  grow(children, best, entry, grown);
  let least = addedOverlap(children, best, grown, Infinity);
  if (!(least > 0)) return best;
  const byGrowth = sortedSlots(children.count, (slot) => enlargement(children, slot, entry));
  for (let rank = 0; rank < Math.min(children.count, candidates) && least > 0; rank++) {
    const slot = byGrowth[rank];
    grow(children, slot, entry, grown);
    // The best so far lies close to the entry, so its share alone rules out most of the others.
    if (slot === best || addedOverlapWith(children, slot, grown, best) >= least) continue;
    const added = addedOverlap(children, slot, grown, least);
    if (added < least) [best, least] = [slot, added];
  }
  return best;
}

/** The overlap with its siblings that a child adds by growing. The sum stops at `enough`. */
function addedOverlap(children: Boxes, slot: number, grown: Float64Array, enough: number): number {
  let added = 0;
  for (let other = 0; other < children.count && added < enough; other++) {
    if (other !== slot) added += addedOverlapWith(children, slot, grown, other);
  }
  return added;
}

function addedOverlapWith(
  { values, dimensions, width }: Boxes,
  slot: number,
  grown: Float64Array,
  other: number,
): number {
  const after = overlap(grown, 0, values, other * width + 1, dimensions);
  return after > 0 ? after - overlap(values, slot * width + 1, values, other * width + 1, dimensions) : 0;
}

function choosing(
  whenGrowing: (children: Boxes, entry: Float64Array, grown: Float64Array) => number,
): Pick<InsertionStrategy, 'choose'> {
  let grown = new Float64Array(0);
  return {
    choose(children, entry) {
      const covering = smallestCovering(children, entry);
      if (covering >= 0) return covering;
      if (grown.length < 2 * children.dimensions) grown = new Float64Array(2 * children.dimensions);
      return whenGrowing(children, entry, grown);
    },
  };
}

/** Inserts where the volume grows least. */
export const LeastEnlargementInsertionStrategy = defineComponent(
  insertionStrategyKind,
  {
    name: 'LeastEnlargementInsertionStrategy',
    summary: 'Chooses the subtree whose volume grows least, and of those the first.',
    reference: R_TREE_PAPER,
  },
  () => ({
    choose(children: Boxes, entry: Float64Array): number {
      let best = 0;
      let least = Infinity;
      for (let slot = 0; slot < children.count && least > 0; slot++) {
        const growth = enlargement(children, slot, entry);
        if (growth < least) [best, least] = [slot, growth];
      }
      return best;
    },
  }),
);

/** Inserts where the volume grows least, and among equals where it is smallest. */
export const LeastEnlargementWithAreaInsertionStrategy = defineComponent(
  insertionStrategyKind,
  {
    name: 'LeastEnlargementWithAreaInsertionStrategy',
    summary: 'Chooses the subtree whose volume grows least, and of those the smallest.',
    reference: R_TREE_PAPER,
  },
  () => choosing(leastEnlarged),
);

/** Inserts where the overlap grows least. */
export const LeastOverlapInsertionStrategy = defineComponent(
  insertionStrategyKind,
  {
    name: 'LeastOverlapInsertionStrategy',
    summary: 'Chooses the subtree whose overlap with the others grows least.',
    reference: R_STAR_PAPER,
  },
  () => choosing((children, entry, grown) => leastOverlapping(children, entry, grown, Infinity)),
);

/** Inserts where the overlap grows least, among a few candidates. */
export const ApproximativeLeastOverlapInsertionStrategy = defineComponent(
  insertionStrategyKind,
  {
    name: 'ApproximativeLeastOverlapInsertionStrategy',
    summary: 'Chooses by overlap, among the subtrees whose volume grows least.',
    reference: R_STAR_PAPER,
    options: { candidates: option('rtree.insertion-candidates', z.int().min(1).default(32), 'Subtrees to compare.') },
  },
  ({ candidates }) => choosing((children, entry, grown) => leastOverlapping(children, entry, grown, candidates)),
);

/** Chooses leaves in one way and directory nodes in another. */
export const CombinedInsertionStrategy = defineComponent(
  insertionStrategyKind,
  {
    name: 'CombinedInsertionStrategy',
    summary: 'Chooses a leaf by one strategy and a directory node by another.',
    reference: R_STAR_PAPER,
    options: {
      directory: componentOption('rtree.insert-directory', {
        kind: insertionStrategyKind,
        default: LeastEnlargementWithAreaInsertionStrategy,
        help: 'How a directory node is chosen.',
      }),
      leaf: componentOption('rtree.insert-leaf', {
        kind: insertionStrategyKind,
        default: LeastOverlapInsertionStrategy,
        help: 'How a leaf is chosen.',
      }),
    },
  },
  ({ directory, leaf }) => ({
    choose: (children, entry, level) => (level === 1 ? leaf : directory).choose(children, entry, level),
  }),
);
