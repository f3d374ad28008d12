import { createPairFinder, type IntegerRows, type PairFinder } from '@kdd/compute';
import { sharedInt32, splitIntoRanges, type IdRange, type Job, type RunContext } from '@kdd/core';

/** Each row's `length` nearest rows. No row that is missing from a list is nearer than the list's first entry. */
export interface Shortlists {
  readonly length: number;
  /** A heap per row, the farthest first. Unused entries are row −1. */
  readonly rows: Int32Array;
  readonly squares: Int32Array;
}

interface Shared {
  readonly rows: IntegerRows;
  readonly lists: Shortlists;
}

type Match = readonly [IdRange, IdRange];

const BLOCKS_A_THREAD = 12;
const SMALLEST_BLOCK = 64;

/** Compares each pair of rows once, on all threads. Only squared distances below `limit` are listed. */
export async function findShortlists(
  rows: IntegerRows,
  { length, limit }: { readonly length: number; readonly limit: number },
  { threads, openJob, progress }: RunContext,
): Promise<Shortlists> {
  const size = rows.squares.length;
  const lists = { length, rows: sharedInt32(size * length).fill(-1), squares: sharedInt32(size * length).fill(limit) };
  const rounds = tournament(
    splitIntoRanges(size, Math.max(SMALLEST_BLOCK, Math.ceil(size / BLOCKS_A_THREAD / threads))),
  );
  const session = openJob(shortlistJob, { rows, lists });
  try {
    for (const [done, round] of rounds.entries()) {
      await progress('Comparing all pairs', done, rounds.length);
      await session.map(round);
    }
  } finally {
    session.close();
  }
  await progress('Comparing all pairs', rounds.length, rounds.length);
  return lists;
}

/** Every block meets every other and itself, and plays once a round, so that no two threads write to one list. */
function tournament(blocks: readonly IdRange[]): Match[][] {
  return blocks.map((_, round) =>
    blocks.flatMap((block, a): Match[] => {
      const b = (round - a + blocks.length) % blocks.length;
      return a <= b ? [[block, blocks[b]]] : [];
    }),
  );
}

export const shortlistJob: Job<Shared, Match, void> = {
  name: 'blocked-scan-shortlists',
  prepare({ rows, lists }, { checkpoint }) {
    const finder = createPairFinder(rows.width);
    const side = finder.left.limits.length;
    return async ([first, second]) => {
      for (let left = first.start; left < first.end; left += side) {
        const leftCount = finder.left.load(rows, left, first.end);
        for (let right = Math.max(left, second.start); right < second.end; right += side) {
          copyLimits(lists, { start: left, end: left + leftCount }, finder.left.limits);
          copyLimits(
            lists,
            { start: right, end: right + finder.right.load(rows, right, second.end) },
            finder.right.limits,
          );
          enterPairs(lists, finder, left, right);
          await checkpoint();
        }
      }
    };
  },
};

function copyLimits({ squares, length }: Shortlists, { start, end }: IdRange, limits: Int32Array): void {
  for (let row = start; row < end; row++) limits[row - start] = squares[row * length];
}

function enterPairs(lists: Shortlists, finder: PairFinder, left: number, right: number): void {
  const { squares, length } = lists;
  const { pairs } = finder;
  for (let i = 0, end = 3 * finder.compare(); i < end; i += 3) {
    const a = left + pairs[i];
    const b = right + pairs[i + 1];
    const square = pairs[i + 2];
    if (square < squares[a * length]) replaceFarthest(lists, a * length, b, square);
    // A tile that meets itself gives each pair both ways.
    if (left !== right && square < squares[b * length]) replaceFarthest(lists, b * length, a, square);
  }
}

function replaceFarthest({ rows, squares, length }: Shortlists, heap: number, row: number, square: number): void {
  let slot = 0;
  for (let child = 1; child < length; slot = child, child = 2 * slot + 1) {
    if (child + 1 < length) child += Number(squares[heap + child + 1] > squares[heap + child]);
    if (squares[heap + child] <= square) break;
    rows[heap + slot] = rows[heap + child];
    squares[heap + slot] = squares[heap + child];
  }
  rows[heap + slot] = row;
  squares[heap + slot] = square;
}
