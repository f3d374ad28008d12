import { ROUNDING, UNDERFLOW } from '../gauges/gauge.js';
import { kdJob } from './kd-walk.js';

/** Drops a candidate if, even at the corner that favours it most, the one nearest to the box's middle beats it. */
export const filteringJob = kdJob('kd-filtering', ({ dimensions, boxes, table, candidates }) => {
  const middle = new Float64Array(dimensions);
  const reach = new Float64Array(dimensions);
  const toMiddle = new Float64Array(table.length / dimensions);
  return (box, start, end) => {
    let size = 0;
    for (let feature = 0; feature < dimensions; feature++) {
      const low = boxes[box + feature];
      const high = boxes[box + dimensions + feature];
      middle[feature] = (low + high) / 2;
      // Half the side, and more if the middle was rounded.
      reach[feature] = (high - low + Math.abs(high - middle[feature] - (middle[feature] - low))) / 2;
      size += (high - low) * (high - low);
    }

    let leader = 0;
    let least = Infinity;
    for (let i = start; i < end; i++) {
      const at = candidates[i] * dimensions;
      let cost = 0;
      for (let feature = 0; feature < dimensions; feature++) {
        const difference = middle[feature] - table[at + feature];
        cost += difference * difference;
      }
      toMiddle[i - start] = cost;
      if (cost < least) {
        least = cost;
        leader = at;
      }
    }

    // The difference of two squared distances is linear, so the corner's follows from the middle's without a branch.
    let kept = end;
    for (let i = start; i < end; i++) {
      const at = candidates[i] * dimensions;
      const cost = toMiddle[i - start];
      let gain = 0;
      for (let feature = 0; feature < dimensions; feature++) {
        gain += reach[feature] * Math.abs(table[at + feature] - table[leader + feature]);
      }
      candidates[kept] = candidates[i];
      kept += Number(cost - least - 2 * gain <= ROUNDING * (cost + size) + UNDERFLOW * UNDERFLOW);
    }
    return kept;
  };
});
