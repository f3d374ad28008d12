import { ROUNDING, UNDERFLOW } from '../gauges/gauge.js';
import { kdJob } from './kd-walk.js';

/** Drops a candidate if, even at the corner that favours it most, the one nearest to the box's middle beats it. */
export const filteringJob = kdJob('kd-filtering', ({ dimensions, boxes, table, candidates }) => (box, start, end) => {
  let leader = 0;
  let least = Infinity;
  for (let i = start; i < end; i++) {
    const at = candidates[i] * dimensions;
    let toMiddle = 0;
    for (let feature = 0; feature < dimensions; feature++) {
      const difference = (boxes[box + feature] + boxes[box + dimensions + feature]) / 2 - table[at + feature];
      toMiddle += difference * difference;
    }
    if (toMiddle < least) {
      least = toMiddle;
      leader = at;
    }
  }

  let kept = end;
  for (let i = start; i < end; i++) {
    const at = candidates[i] * dimensions;
    let lead = 0;
    let scale = 0;
    for (let feature = 0; feature < dimensions && at !== leader; feature++) {
      const low = boxes[box + feature];
      const high = boxes[box + dimensions + feature];
      const corner = table[at + feature] > table[leader + feature] ? high : low;
      const toCandidate = corner - table[at + feature];
      const toLeader = corner - table[leader + feature];
      lead += toCandidate * toCandidate - toLeader * toLeader;
      scale += toCandidate * toCandidate + (high - low) * (high - low);
    }
    if (lead <= ROUNDING * scale + UNDERFLOW * UNDERFLOW) candidates[kept++] = candidates[i];
  }
  return kept;
});
