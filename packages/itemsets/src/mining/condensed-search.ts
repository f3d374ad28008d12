import type { ItemProjection } from '@kdd/compute';
import type { Steps } from '../steps.js';
import type { Collector } from './collector.js';
import { FoundSets } from './found-sets.js';

/** A search for maximal sets also remembers the other sets with so many perfect extensions, which cover many branches. */
const WORTH_REMEMBERING = 8;

interface Frame {
  readonly projection: ItemProjection;
  /** The extensions before this position are still to be tried. */
  remaining: number;
  /** Of its itemset, which is the start of `head`. */
  readonly length: number;
  /** The sets found before this frame that hold its itemset. */
  readonly supersets: readonly number[];
  /** The sets from this one on were found below this frame, so they hold its itemset too. */
  readonly firstBelow: number;
}

/**
 * Finds closed or maximal sets. It takes perfect extensions at once and drops each branch that an earlier set covers.
 * A superset with an item that a branch leaves out is always found before that branch, so nothing is taken back.
 */
export class CondensedSearch implements Steps {
  private readonly found = new FoundSets();
  private readonly frames: Frame[] = [];
  private readonly head: number[] = [];
  private readonly wantsMaximal: boolean;

  constructor(
    private readonly collector: Collector,
    root: ItemProjection,
    transactions: number,
  ) {
    this.wantsMaximal = collector.goal.selection === 'maximal';
    this.enter(root, transactions, []);
  }

  done(): number {
    return this.collector.sets.size;
  }

  step(): boolean {
    const { frames, found } = this;
    const frame = frames.at(-1);
    if (!frame) return false;
    if (frame.remaining === 0 || frame.length + frame.remaining < this.collector.goal.minLength) {
      frames.pop();
      return true;
    }
    const { projection } = frame;
    const position = --frame.remaining;
    const item = projection.items[position];
    const support = projection.supports[position];
    const supersets = found.withItem(item, frame.supersets, frame.firstBelow);
    if (this.wantsMaximal && supersets.some((set) => this.hasAllRemaining(set, frame))) frames.pop();
    // With the same support, a known superset has an item that every set of the branch would lack to be closed.
    else if (!supersets.some((set) => found.supports[set] === support)) {
      this.head.length = frame.length;
      this.head.push(item);
      this.enter(projection.project(position), support, supersets);
    }
    return true;
  }

  private hasAllRemaining(set: number, { projection, remaining }: Frame): boolean {
    for (let at = remaining - 1; at >= 0; at--) if (!this.found.has(set, projection.items[at])) return false;
    return true;
  }

  private enter(projection: ItemProjection, support: number, supersets: readonly number[]): void {
    const { head, found, collector } = this;
    const { items, perfect } = projection;
    for (const item of perfect) head.push(item);
    const firstBelow = found.supports.length;
    this.frames.push({ projection, remaining: items.length, length: head.length, supersets, firstBelow });
    const isWanted = !this.wantsMaximal || (items.length === 0 && supersets.length === 0);
    if (isWanted) collector.add(head, support);
    else if (items.length === 0 || perfect.length < WORTH_REMEMBERING) return;
    found.add(head, support);
    collector.requireWorkingRoom({ sets: found.supports.length, items: found.totalLength });
  }
}
