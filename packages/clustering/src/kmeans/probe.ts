import type { Gauge } from './gauges/gauge.js';

/**
 * Finds one row's nearest centre among those that it is shown. It works with quick estimates and settles close calls
 * exactly, the lowest number winning a tie. Its bounds allow for rounding, and are not squared.
 */
export interface CentreProbe {
  /** The nearest centre so far. */
  readonly best: number;
  /** At least the distance to `best`. A centre whose lower bound is above this cannot win. */
  readonly upper: number;
  /** At most the distance to any other centre that was shown. */
  readonly lowerOfOthers: number;
  /** Turns to a row and shows it a first centre. Returns a lower bound on their distance. */
  start(id: number, centre: number): number;
  /** Shows the row one more centre. Returns a lower bound on their distance. */
  visit(centre: number): number;
  /** Turns to a row and shows it all centres, which is quicker than one by one. Returns `best`. */
  nearest(id: number): number;
}

export class Probe implements CentreProbe {
  best = 0;
  upper = Infinity;
  /** At most the distance to `best`. */
  lower = Infinity;
  lowerOfOthers = Infinity;
  /** The centre that `lowerOfOthers` belongs to. */
  runnerUp = 0;
  private id = 0;
  private error = 0.5;
  /** NaN until a close call needs it. */
  private bestCost = NaN;
  private estimates: Float64Array = new Float64Array();
  private readonly shrink: number;
  private readonly stretch: number;
  private readonly loaded: Int32Array;

  /** Whoever changes a centre raises its entry in `versions`. */
  constructor(
    readonly gauge: Gauge,
    private readonly versions: Int32Array,
  ) {
    this.shrink = 1 - gauge.relativeError;
    this.stretch = 1 + gauge.relativeError;
    this.loaded = new Int32Array(versions.length).fill(-1);
  }

  /** Catches up with the centres that have changed. */
  refresh(): void {
    const { versions, loaded } = this;
    for (let centre = 0; centre < versions.length; centre++) {
      if (loaded[centre] !== versions[centre]) this.gauge.refresh(centre);
      loaded[centre] = versions[centre];
    }
  }

  start(id: number, centre: number): number {
    this.turnTo(id);
    this.lead(centre, this.gauge.estimate(id, centre));
    return this.lower;
  }

  visit(centre: number): number {
    return this.offer(centre, this.gauge.estimate(this.id, centre));
  }

  nearest(id: number): number {
    this.turnTo(id);
    const estimates = (this.estimates = this.gauge.estimates(id));
    const k = this.versions.length;
    let first = 0;
    let second = 0;
    let least = estimates[0];
    let next = Infinity;
    for (let centre = 1; centre < k; centre++) {
      const estimate = estimates[centre];
      if (estimate >= next) continue;
      const leads = estimate < least;
      second = leads ? first : centre;
      next = leads ? least : estimate;
      if (leads) first = centre;
      if (leads) least = estimate;
    }
    this.lead(first, least);
    const lowerOfNext = next * this.shrink - this.error;
    if (lowerOfNext > this.upper) this.follow(second, lowerOfNext);
    else for (let centre = 0; centre < k; centre++) if (centre !== first) this.offer(centre, estimates[centre]);
    return this.best;
  }

  /** After `nearest`: a lower bound on the distance to any centre. */
  lowerOf(centre: number): number {
    return this.estimates[centre] * this.shrink - this.error;
  }

  private turnTo(id: number): void {
    this.id = id;
    this.error = this.gauge.absoluteError(id);
    this.lowerOfOthers = Infinity;
    this.bestCost = NaN;
  }

  private offer(centre: number, estimate: number): number {
    const lower = estimate * this.shrink - this.error;
    if (lower <= this.upper && this.wins(centre, estimate)) {
      this.follow(this.best, this.lower);
      this.lead(centre, estimate);
    } else this.follow(centre, lower);
    return lower;
  }

  private wins(centre: number, estimate: number): boolean {
    if (estimate * this.stretch + this.error < this.lower) {
      this.bestCost = NaN;
      return true;
    }
    if (Number.isNaN(this.bestCost)) this.bestCost = this.gauge.cost(this.id, this.best);
    const cost = this.gauge.cost(this.id, centre);
    if (cost > this.bestCost || (cost === this.bestCost && centre >= this.best)) return false;
    this.bestCost = cost;
    return true;
  }

  private lead(centre: number, estimate: number): void {
    this.best = centre;
    this.lower = estimate * this.shrink - this.error;
    this.upper = estimate * this.stretch + this.error;
  }

  private follow(centre: number, lower: number): void {
    if (lower >= this.lowerOfOthers) return;
    this.runnerUp = centre;
    this.lowerOfOthers = lower;
  }
}
