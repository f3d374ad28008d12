import { vectorAt, type VectorColumn } from '@kdd/core';
import { defineObjectJob } from '../shared/object-job.js';

export const LEAF = -1;

/** Trees of `slots` nodes each. A tree's root is its node 1, and node i has the children 2i and 2i + 1. */
export interface Forest {
  readonly trees: number;
  readonly slots: number;
  /** What a node tests, or `LEAF`. */
  readonly features: Int32Array;
  /** Larger values go to the second child. A leaf has its path length here. */
  readonly splits: Float64Array;
}

/** Each object's mean path length. */
export const pathLengthJob = /* @__PURE__ */ defineObjectJob<{
  readonly size: number;
  readonly data: VectorColumn;
  readonly forest: Forest;
}>('outlier-path-lengths', ({ data, forest }, pace) => {
  const row = new Float64Array(data.dimensions);
  const lengthOf = (id: number): number => {
    if (data.type === 'dense') return meanPathLength(forest, data.values, id * data.dimensions);
    const vector = vectorAt(data, id);
    vector.forEachNonZero((feature, value) => (row[feature] = value));
    const length = meanPathLength(forest, row, 0);
    vector.forEachNonZero((feature) => (row[feature] = 0));
    return length;
  };
  return async (id) => {
    if (pace.due(forest.trees)) await pace.checkpoint();
    return lengthOf(id);
  };
});

function meanPathLength({ trees, slots, features, splits }: Forest, values: Float64Array, start: number): number {
  let total = 0;
  for (let base = 0; base < trees * slots; base += slots) {
    let node = 1;
    // Arithmetic in place of a branch, which the processor would guess wrong half of the time.
    for (let feature = features[base + 1]; feature !== LEAF; feature = features[base + node]) {
      node = 2 * node + Number(values[start + feature] > splits[base + node]);
    }
    total += splits[base + node];
  }
  return total / trees;
}
