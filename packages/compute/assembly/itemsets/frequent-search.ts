// Lists all frequent sets. Each is a path of the search with any choice of the perfect extensions met along it.
import { getI32, setI32 } from '../shared/arrays';
import { project } from './methods';
import { Projection, work } from './projection';

/** A pause after so much work keeps the caller responsive. */
const WORK_PER_BATCH = 1 << 19;

export let minLength: i32 = 0;
export let maxLength: i32 = 0;

/** The last batch: its sets' items, where each set ends among the items of all batches, and the supports. */
export let foundEnds: usize = 0;
export let foundEntries: usize = 0;
export let foundSupports: usize = 0;
export let foundCount: i32 = 0;
export let foundLength: i32 = 0;
let totalLength = 0;

@unmanaged
class Frame {
  projection: Projection;
  /** The extensions before this position are still to be tried. */
  remaining: i32;
  /** How many perfect extensions there are down to here. */
  optionalCount: i32;
}

export let frames: usize = 0;
let depth = 0;
/** The path's items, one for each frame but the first, and after them the chosen ones. */
export let path: usize = 0;
/** The perfect extensions, and the positions of those that are chosen. */
export let optional: usize = 0;
export let choice: usize = 0;

/** The path is being reported with each choice of `fewest` to `most` of the first `available` optional items. */
let isReporting = false;
export let available: i32 = 0;
export let fewest: i32 = 0;
export let most: i32 = 0;
let pathLength = 0;
let pathSupport = 0;
let chosen = 0;

export function startSearch(root: Projection, transactions: i32): void {
  enter(root, transactions, 0);
}

/** Finds sets until they have `room` entries or it is time for a pause, and says whether more follow. */
export function findBatch(room: i32): bool {
  const pause = work + WORK_PER_BATCH;
  foundCount = foundLength = 0;
  while (foundLength < room && work < pause) {
    if (isReporting) reportNext();
    else if (depth > 0) step();
    else return false;
  }
  return true;
}

function step(): void {
  const frame = frameAt(depth - 1);
  if (frame.remaining == 0 || depth - 1 + frame.optionalCount + frame.remaining < minLength) {
    depth--;
    return;
  }
  const position = --frame.remaining;
  const support = getI32(frame.projection.supports, position);
  setI32(path, depth - 1, getI32(frame.projection.items, position));
  if (position == 0 || depth == maxLength) startReport(support, frame.optionalCount);
  else enter(project(frame.projection, position, depth + 1 == maxLength), support, frame.optionalCount);
}

function enter(projection: Projection, support: i32, inherited: i32): void {
  for (let at = 0; at < projection.perfectCount; at++) setI32(optional, inherited + at, getI32(projection.perfect, at));
  const frame = frameAt(depth);
  frame.projection = projection;
  frame.remaining = projection.count;
  frame.optionalCount = inherited + projection.perfectCount;
  startReport(support, frame.optionalCount);
  depth++;
}

function frameAt(level: i32): Frame {
  return changetype<Frame>(frames + level * offsetof<Frame>());
}

function startReport(support: i32, optionalCount: i32): void {
  isReporting = true;
  pathLength = depth;
  pathSupport = support;
  available = optionalCount;
  fewest = max(0, minLength - depth);
  most = min(available, maxLength - depth);
  chosen = 0;
}

/** Reports the current choice, and moves on to the next that can reach a wanted length. */
function reportNext(): void {
  if (chosen >= fewest) {
    const length = pathLength + chosen;
    for (let at = 0; at < length; at++) setI32(foundEntries, foundLength + at, getI32(path, at));
    foundLength += length;
    setI32(foundEnds, foundCount, (totalLength += length));
    setI32(foundSupports, foundCount++, pathSupport);
  }
  let next = chosen == 0 ? 0 : getI32(choice, chosen - 1) + 1;
  while (chosen == most || next == available || chosen + available - next < fewest) {
    isReporting = chosen > 0;
    if (!isReporting) return;
    next = getI32(choice, --chosen) + 1;
  }
  setI32(path, pathLength + chosen, getI32(optional, next));
  setI32(choice, chosen++, next);
}
