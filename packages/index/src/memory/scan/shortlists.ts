import { createPairFinder, type IntegerRows, type PairFinder } from '@kdd/compute';
import { sharedInt32, splitIntoRanges, type IdRange, type Job, type RunContext } from '@kdd/core';
import { runSteps } from '../shared/steps.js';
import { sketchLimit, sketchRows } from './sketches.js';

/** Each row's `length` nearest rows. No row that is missing from a list is nearer than the list's first entry. */
export interface Shortlists {
  readonly length: number;
  /** A heap per row, the farthest first. Unused entries are row −1. */
  readonly rows: Int32Array;
  readonly squares: Int32Array;
}

interface Shared {
  readonly rows: IntegerRows;
  readonly sketches?: IntegerRows;
  readonly lists: Shortlists;
}

type Match = readonly [IdRange, IdRange];

const BLOCKS_A_THREAD = 12;
const SMALLEST_BLOCK = 64;
const NARROWEST_SKETCHED = 128;
const FEWEST_SKETCHED = 256;
/** A pair costs about three times as much alone as in a block. */
const MOST_CANDIDATES = 1 / 3;

/** Compares each pair of rows once, on all threads. Only squared distances below `limit` are listed. */
export async function findShortlists(
  rows: IntegerRows,
  { length, limit }: { readonly length: number; readonly limit: number },
  context: RunContext,
): Promise<Shortlists> {
  const { threads, openJob, progress } = context;
  const size = rows.squares.length;
  const isLarge = rows.width >= NARROWEST_SKETCHED && size >= FEWEST_SKETCHED;
  const sketches = isLarge ? await runSteps(sketchRows(rows), size, context) : undefined;
  const lists = { length, rows: sharedInt32(size * length).fill(-1), squares: sharedInt32(size * length).fill(limit) };
  const rounds = tournament(
    splitIntoRanges(size, Math.max(SMALLEST_BLOCK, Math.ceil(size / BLOCKS_A_THREAD / threads))),
  );
  const session = openJob(shortlistJob, { rows, sketches, lists });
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
  prepare({ rows, sketches, lists }, { checkpoint }) {
    const finder = createPairFinder(rows.width);
    const side = finder.left.limits.length;
    const candidatesOf = sketches && sketchFilter(sketches, finder);
    return async ([first, second]) => {
      for (let i = first.start; i < first.end; i += side) {
        const left = { start: i, end: i + finder.left.load(rows, i, first.end) };
        for (let j = Math.max(i, second.start); j < second.end; j += side) {
          const right = { start: j, end: j + finder.right.load(rows, j, second.end) };
          copyLimits(lists, left, finder.left.limits);
          copyLimits(lists, right, finder.right.limits);
          const candidates = candidatesOf?.(left, right);
          const count = candidates ? finder.compareListed(candidates) : finder.compare();
          enterPairs(lists, finder.pairs.subarray(0, 3 * count), i, j);
          await checkpoint();
        }
      }
    };
  },
};

/** Gives the pairs of two tiles that their sketches cannot rule out under the finder's limits, unless those are many. */
function sketchFilter(
  sketches: IntegerRows,
  finder: PairFinder,
): (left: IdRange, right: IdRange) => Int32Array | undefined {
  const rough = createPairFinder(sketches.width, finder.left.limits.length);
  const load = (side: 'left' | 'right', { start, end }: IdRange): number => {
    const [from, to] = [finder[side].limits, rough[side].limits];
    for (let i = 0; i < end - start; i++) to[i] = sketchLimit(from[i]);
    return rough[side].load(sketches, start, end);
  };
  return (left, right) => {
    const all = load('left', left) * load('right', right);
    const count = rough.compare();
    return count <= MOST_CANDIDATES * all ? rough.pairs.subarray(0, 3 * count) : undefined;
  };
}

function copyLimits({ squares, length }: Shortlists, { start, end }: IdRange, limits: Int32Array): void {
  for (let row = start; row < end; row++) limits[row - start] = squares[row * length];
}

function enterPairs(lists: Shortlists, pairs: Int32Array, left: number, right: number): void {
  const { squares, length } = lists;
  for (let i = 0; i < pairs.length; i += 3) {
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
