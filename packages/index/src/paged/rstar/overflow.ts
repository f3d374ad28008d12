import { componentOption, defineComponent, option, type Component, type ComponentKind } from '@kdd/parameters';
import * as z from 'zod';
import { sortedSlots } from '../slots.js';
import { entryFor, maximaOffset, type Boxes } from './boxes.js';
import { R_STAR_PAPER, strategyPackages } from './names.js';
import type { Halves } from './split.js';

/** Says what an R*-tree tries before it splits an overfull node. */
export interface OverflowTreatment extends Component {
  /** The entries that stay, `minimum` or more, and those to insert again, in order. Nothing means a split. */
  evict(entries: Boxes, minimum: number): Halves | undefined;
}

/** Picks the entries that a forced reinsertion takes out of a node. */
export interface ReinsertStrategy extends Component {
  /** The entries that stay, `minimum` or more, and those to insert again, in order. */
  pick(entries: Boxes, minimum: number): Halves;
}

/** The kind of every `OverflowTreatment`, for `defineComponent`. */
export const overflowTreatmentKind: ComponentKind<OverflowTreatment> = {
  name: 'rtree-overflow',
  packages: strategyPackages('overflow'),
};

/** The kind of every `ReinsertStrategy`, for `defineComponent`. */
export const reinsertStrategyKind: ComponentKind<ReinsertStrategy> = {
  name: 'rtree-reinsertion',
  packages: strategyPackages('reinsert'),
};

const options = {
  amount: option('rtree.reinsertion-amount', z.number().gt(0).lt(0.5).default(0.3), 'The share of entries to move.'),
};

/** Parts the outermost entries from the rest. Both are in order of their distance from the node's centre. */
function peel(entries: Boxes, minimum: number, amount: number): Halves {
  const { values, count, dimensions, width } = entries;
  const around = entryFor(0, entries);
  const maxima = maximaOffset(entries);
  const order = sortedSlots(count, (slot) => {
    let sum = 0;
    for (let axis = 0, at = slot * width + 1; axis < dimensions; axis++, at++) {
      const offCentre = values[at] + values[at + maxima] - around[1 + axis] - around[1 + dimensions + axis];
      sum += offCentre * offCentre;
    }
    return sum;
  });
  const staying = Math.max(minimum, count - Math.max(1, Math.floor(amount * count)));
  return [order.subarray(0, staying), order.subarray(staying)];
}

/** Reinserts the outermost entries, the closest of them first. */
export const CloseReinsert = defineComponent(
  reinsertStrategyKind,
  {
    name: 'CloseReinsert',
    summary: 'Reinserts the entries farthest from the centre, the closest of them first.',
    reference: R_STAR_PAPER,
    options,
  },
  ({ amount }) => ({ pick: (entries, minimum) => peel(entries, minimum, amount) }),
);

/** Reinserts the outermost entries, the farthest first. */
export const FarReinsert = defineComponent(
  reinsertStrategyKind,
  {
    name: 'FarReinsert',
    summary: 'Reinserts the entries farthest from the centre, the farthest first.',
    reference: R_STAR_PAPER,
    options,
  },
  ({ amount }) => ({
    pick(entries, minimum): Halves {
      const [staying, leaving] = peel(entries, minimum, amount);
      return [staying, leaving.reverse()];
    },
  }),
);

/** The forced reinsertion of the R*-tree. */
export const LimitedReinsertOverflowTreatment = defineComponent(
  overflowTreatmentKind,
  {
    name: 'LimitedReinsertOverflowTreatment',
    summary: 'Reinserts some entries of an overfull node, once per level and insert, and only then splits.',
    reference: R_STAR_PAPER,
    options: {
      strategy: componentOption('rtree.reinsertion-strategy', {
        kind: reinsertStrategyKind,
        default: CloseReinsert,
        help: 'Which entries are reinserted, and in which order.',
      }),
    },
  },
  ({ strategy }) => ({ evict: strategy.pick }),
);

/** Never reinserts. */
export const SplitOnlyOverflowTreatment = defineComponent(
  overflowTreatmentKind,
  { name: 'SplitOnlyOverflowTreatment', summary: 'Always splits an overfull node: a quicker build, a looser tree.' },
  () => ({ evict: () => undefined }),
);
