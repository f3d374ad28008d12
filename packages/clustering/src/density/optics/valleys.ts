import type { RunContext } from '@kdd/core';

/** A cluster order by position. */
export interface Plot {
  /** The reachabilities, and an infinite one after the last. */
  readonly heights: Float64Array;
  /** The position from which each was reached, or −1. */
  readonly predecessors: Int32Array;
}

/** The positions from `start` to `end`, both included. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface ValleyRules {
  readonly xi: number;
  readonly minPts: number;
  readonly noCorrect: boolean;
}

/** A stretch of the order over which the reachability falls or rises steeply. */
export interface SteepArea {
  readonly direction: 'down' | 'up';
  /** The position of its first steep step, from 0. A step leads from a position to the next. */
  readonly start: number;
  /** The position of its last steep step. */
  readonly end: number;
}

/** A steep downward area that may yet open a cluster. */
interface Descent extends Span {
  /** The greatest height between it and the present position. */
  highestSince: number;
}

type Direction = SteepArea['direction'];

/** The ξ-clusters of the OPTICS paper, and the steep areas that bound them. */
export async function findValleys(
  plot: Plot,
  rules: ValleyRules,
  { forEach }: RunContext,
): Promise<{ valleys: Span[]; steepAreas: SteepArea[] }> {
  const { heights } = plot;
  const slopes = new Slopes(plot, rules);
  const valleys: Span[] = [];
  const steepAreas: SteepArea[] = [];
  let descents: Descent[] = [];
  let highest = 0;
  let next = 0;
  await forEach('Finding valleys', heights.length - 1, (position) => {
    if (position < next) return;
    highest = Math.max(highest, heights[position]);
    const direction = slopes.isSteep(position, 'down') ? 'down' : slopes.isSteep(position, 'up') ? 'up' : undefined;
    if (direction === undefined) return;
    descents = descents.filter(({ start }) => slopes.isWellBelow(highest, heights[start]));
    for (const descent of descents) descent.highestSince = Math.max(descent.highestSince, highest);
    const area = slopes.steepArea(position, direction);
    steepAreas.push(area);
    next = area.end + 1;
    highest = 0;
    if (direction === 'down') {
      descents.push({ ...area, highestSince: 0 });
      return;
    }
    for (const descent of descents.toReversed()) {
      if (!slopes.isWellBelow(descent.highestSince, heights[area.end + 1])) continue;
      const valley = slopes.valleyBetween(descent, area);
      if (valley.end - valley.start + 1 >= rules.minPts) valleys.push(valley);
    }
  });
  return { valleys, steepAreas };
}

class Slopes {
  private readonly heights: Float64Array;
  private readonly predecessors: Int32Array;

  constructor(
    plot: Plot,
    private readonly rules: ValleyRules,
  ) {
    this.heights = plot.heights;
    this.predecessors = plot.predecessors;
  }

  /** A run of zeros or of infinities is level, though it meets the paper's inequality. */
  isWellBelow(low: number, high: number): boolean {
    return low < high && low <= high * (1 - this.rules.xi);
  }

  /** Of the step from this position to the next. */
  isSteep(position: number, direction: Direction): boolean {
    const here = this.heights[position];
    const next = this.heights[position + 1];
    return direction === 'up' ? this.isWellBelow(here, next) : this.isWellBelow(next, here);
  }

  /** From one steep step to the last that follows with no turn, and no more than minPts gentle steps in a row. */
  steepArea(start: number, direction: Direction): SteepArea {
    const { heights } = this;
    const sign = direction === 'up' ? 1 : -1;
    let end = start;
    for (let position = start + 1; position < heights.length - 1 && heights[position] < Infinity; position++) {
      if (this.isSteep(position, direction)) end = position;
      else if (sign * (heights[position + 1] - heights[position]) < 0 || position - end > this.rules.minPts) break;
    }
    return { direction, start, end };
  }

  valleyBetween(descent: Span, ascent: Span): Span {
    const { heights, predecessors, rules } = this;
    let { start } = descent;
    let { end } = ascent;
    // The higher wall is cut down to the level of the lower.
    const [left, right] = [heights[start], heights[end + 1]];
    if (this.isWellBelow(right, left)) while (start < end && heights[start + 1] > right) start++;
    else if (this.isWellBelow(left, right)) while (end > start && heights[end - 1] > left) end--;
    // Schubert and Gertz: the last objects may have been reached from outside the valley.
    if (!rules.noCorrect) while (end > start && heights[end] >= heights[start] && predecessors[end] < start) end--;
    return { start, end };
  }
}
