import { countChoices } from '../data/count-choices.js';
import type { Collector } from './collector.js';
import type { Projection } from './projection.js';

interface Frame {
  readonly projection: Projection;
  /** The extensions before this position are still to be tried. */
  remaining: number;
  /** How many perfect extensions there are down to here. */
  readonly optional: number;
}

/** Lists all frequent sets. Each is a path of the search with any choice of the perfect extensions met along it. */
export class FrequentSearch {
  private readonly frames: Frame[] = [];
  /** The path's items, one for each frame but the first. What lies beyond them is scratch. */
  private readonly path: number[] = [];
  private readonly optional: number[] = [];
  private readonly choice: number[] = [];

  constructor(private readonly collector: Collector) {}

  start(root: Projection, support: number): void {
    this.enter(root, support, 0);
  }

  step(): boolean {
    const { frames } = this;
    const { minLength, maxLength } = this.collector.goal;
    const length = frames.length;
    if (length === 0) return false;
    const frame = frames[length - 1];
    if (frame.remaining === 0 || length - 1 + frame.optional + frame.remaining < minLength) {
      frames.pop();
      return true;
    }
    const { projection } = frame;
    const position = --frame.remaining;
    const support = projection.supports[position];
    this.path[length - 1] = projection.items[position];
    if (position === 0 || length === maxLength) this.report(support, frame.optional);
    else this.enter(projection.project(position), support, frame.optional);
    return true;
  }

  private enter(projection: Projection, support: number, inherited: number): void {
    let optional = inherited;
    for (const item of projection.perfect) this.optional[optional++] = item;
    this.report(support, optional);
    if (projection.items.length > 0) this.frames.push({ projection, remaining: projection.items.length, optional });
  }

  /** Reports the path with each choice of the first `available` optional items that gives a wanted length. */
  private report(support: number, available: number): void {
    const { collector, path, optional, choice } = this;
    const length = this.frames.length;
    if (available === 0) return collector.add(path, support, length);
    const fewest = Math.max(0, collector.goal.minLength - length);
    const most = Math.min(available, collector.goal.maxLength - length);
    collector.requireRoom(countChoices(available, fewest, most));
    for (let chosen = 0, next = 0; ;) {
      collector.add(path, support, length + chosen);
      while (chosen === most || next === available || chosen + available - next < fewest) {
        if (chosen === 0) return;
        next = choice[--chosen] + 1;
      }
      path[length + chosen] = optional[next];
      choice[chosen++] = next++;
    }
  }
}
