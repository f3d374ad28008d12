import type { PairTaker } from '@kdd/compute';
import { sharedInt32, type RunContext } from '@kdd/core';
import { compareAllPairs, definePairJob } from './all-pairs.js';
import { NO_LIMIT, type Screen, type Shortlists } from './screen.js';

/** A list holds this many more than are wanted, at least. */
export const SPARE_NEIGHBOURS = 3;
/** From this many entries on, moving a block beats moving them one by one. */
const LONG_MOVE = 64;

export async function findShortlists(screen: Screen, length: number, context: RunContext): Promise<Shortlists> {
  const size = screen.ids.length;
  const lists = {
    length,
    rows: sharedInt32(size * length),
    squares: sharedInt32(size * length),
    sizes: sharedInt32(size),
    limits: sharedInt32(size).fill(NO_LIMIT),
  };
  await compareAllPairs(shortlistJob, { screen, ...lists }, context);
  return lists;
}

export const shortlistJob = /* @__PURE__ */ definePairJob('blocked-scan-shortlists', listTaker);

function listTaker({ length, rows, squares, sizes, limits }: Shortlists & { readonly screen: Screen }): PairTaker {
  const enter = (owner: number, row: number, square: number): void => {
    const first = owner * length;
    const last = first + (sizes[owner] < length ? sizes[owner]++ : length - 1);
    let slot = last;
    while (slot - LONG_MOVE >= first && squares[slot - LONG_MOVE] > square) slot -= LONG_MOVE;
    if (slot < last) {
      rows.copyWithin(slot + 1, slot, last);
      squares.copyWithin(slot + 1, slot, last);
    }
    for (; slot > first && squares[slot - 1] > square; slot--) {
      rows[slot] = rows[slot - 1];
      squares[slot] = squares[slot - 1];
    }
    rows[slot] = row;
    squares[slot] = square;
    if (sizes[owner] === length) limits[owner] = squares[last];
  };
  return {
    limits,
    take(a, b, square) {
      if (square < limits[a]) enter(a, b, square);
      if (square < limits[b] && a !== b) enter(b, a, square);
    },
  };
}
