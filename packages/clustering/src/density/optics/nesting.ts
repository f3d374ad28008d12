import { NOISE } from '@kdd/core';
import type { Plot, Span } from './valleys.js';

/** A ξ-cluster. Its `size` counts only the rows that are in none of its children. */
export interface XiModel {
  /** Its first position in the cluster order, from 0. */
  readonly start: number;
  /** Its last position in the cluster order. All rows in between belong to it or to a cluster inside it. */
  readonly end: number;
  /** The greatest reachability after its first position: the radius at which it holds together. */
  readonly height: number;
  /** The index of the smallest cluster that contains it, if any does. */
  readonly parent?: number;
}

/** Numbers the valleys from left to right, each before those inside it, and finds each position's innermost. */
export function nest(valleys: readonly Span[], { heights }: Plot): { models: XiModel[]; clusterAt: Int32Array } {
  const sorted = valleys.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const size = heights.length - 1;
  const models: (XiModel & { height: number })[] = [];
  const raise = (cluster: number | undefined, height: number): void => {
    if (cluster !== undefined) models[cluster].height = Math.max(models[cluster].height, height);
  };
  const clusterAt = new Int32Array(size);
  const open: number[] = [];
  for (let position = 0, next = 0; position < size; position++) {
    while (open.length > 0 && models[open[open.length - 1]].end < position) open.pop();
    raise(open.at(-1), heights[position]);
    for (; next < sorted.length && sorted[next].start === position; next++) {
      const parent = open.at(-1);
      const outer = parent === undefined ? undefined : models[parent];
      // Trimming can leave a valley reaching past the one that it starts in, or equal to it.
      const end = Math.min(sorted[next].end, outer?.end ?? size);
      if (outer?.start === position && outer.end === end) continue;
      open.push(models.length);
      models.push({ start: position, end, height: 0, ...(outer && { parent }) });
    }
    clusterAt[position] = open.at(-1) ?? NOISE;
  }
  for (const { parent, height } of models.toReversed()) raise(parent, height);
  return { models, clusterAt };
}
