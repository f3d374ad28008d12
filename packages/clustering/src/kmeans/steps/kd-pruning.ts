import { ROUNDING } from '../gauges/gauge.js';
import { kdJob } from './kd-walk.js';

/** Drops a candidate whose least distance from a box is above the greatest distance of another. */
export const pruningJob = kdJob('kd-pruning', ({ dimensions, boxes, table, candidates }) => {
  const leastOf = new Float64Array(table.length / dimensions);
  return (box, start, end) => {
    let limit = Infinity;
    for (let i = start; i < end; i++) {
      let least = 0;
      let greatest = 0;
      for (let feature = 0; feature < dimensions; feature++) {
        const value = table[candidates[i] * dimensions + feature];
        const below = boxes[box + feature] - value;
        const above = value - boxes[box + dimensions + feature];
        const near = Math.max(0, below, above);
        const far = Math.min(below, above);
        least += near * near;
        greatest += far * far;
      }
      leastOf[i - start] = least;
      if (greatest < limit) limit = greatest;
    }
    let kept = end;
    for (let i = start; i < end; i++) {
      if (leastOf[i - start] <= limit * (1 + ROUNDING)) candidates[kept++] = candidates[i];
    }
    return kept;
  };
});
