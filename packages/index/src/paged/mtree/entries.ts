import type { MetricView } from '@kdd/distance';

// A leaf entry is a key and the distance to its node's routing object. A directory entry is a page, the same distance,
// its own routing object's key and its covering radius. Distances are in the units of the metric; in the root they
// mean nothing.
export const TO_PARENT = 1;
export const ROUTER = 2;
export const RADIUS = 3;
export const LEAF_WIDTH = 2;
export const DIRECTORY_WIDTH = 4;

/** Far more than rounding adds up to over the levels of any tree. */
const RELATIVE_ERROR = 1e-10;

/**
 * The least distance from an object at `a` from some centre to anything within `radius` of an object at `b` from it.
 * It allows for rounding, which adds up as a radius is derived from those below, and is 0 where a distance overflows.
 */
export function lowerBound(a: number, b: number, radius: number, error: number): number {
  const bound = Math.abs(a - b) - radius - RELATIVE_ERROR * (a + b + radius) - error;
  return bound > 0 ? bound : 0;
}

/** The `error` for `lowerBound` in a tree of some height. */
export const errorOf = (metric: MetricView, height: number): number => (height + 3) * metric.error;
