import { createBlockComparer, type PairTaker } from '@kdd/compute';
import type { Job, RunContext } from '@kdd/core';
import type { Screen } from './screen.js';
import { squaredGap, tilesOf, type Tile } from './tiles.js';

/** The numbers of two blocks of rows, or of one twice. */
type Match = readonly [number, number];

interface Screened {
  readonly screen: Screen;
}

export type PairJob<State extends Screened> = Job<
  { readonly state: State; readonly blocks: readonly Tile[] },
  Match,
  void
>;

/** Each thread holds a copy of a block. The larger it is, the less often a row is copied. */
const BLOCK_VALUES = 1_000_000;
const MOST_BLOCK_ROWS = 4096;
const SMALL_BLOCK_ROWS = 256;
const FEWEST_BLOCKS_A_THREAD = 6;
const MILLISECONDS_BETWEEN_CHECKPOINTS = 10;

/** A job that goes through the wanted pairs of rows. While its taker has a pair, no other thread has either row. */
export function definePairJob<State extends Screened>(
  name: string,
  takerOf: (state: State) => PairTaker,
): PairJob<State> {
  return {
    name,
    prepare({ state, blocks }, { checkpoint }) {
      const taker = takerOf(state);
      const compare = createBlockComparer(state.screen, blocks[0].end, taker);
      return async ([a, b]) => {
        const [first, second] = [blocks[a], blocks[b]];
        const reach = Math.sqrt(Math.max(highestLimit(first, taker), highestLimit(second, taker)));
        const isNear = reach > 0 && Math.sqrt(squaredGap(first, second)) <= reach + state.screen.slack;
        if (!isNear || !hasTwoGroups([first, second], taker)) return;
        for (let steps = compare(first, second), paused = performance.now(); !steps.next().done;) {
          if (performance.now() - paused < MILLISECONDS_BETWEEN_CHECKPOINTS) continue;
          await checkpoint();
          paused = performance.now();
        }
      };
    },
  };
}

function highestLimit({ start, end }: Tile, { limits }: PairTaker): number {
  let highest = 0;
  for (let row = start; row < end; row++) if (limits[row] > highest) highest = limits[row];
  return highest;
}

function hasTwoGroups(blocks: readonly Tile[], { groupOf }: PairTaker): boolean {
  if (!groupOf) return true;
  let seen = -1;
  for (const { start, end } of blocks) {
    for (let row = start; row < end; row++) {
      const group = groupOf(row);
      if (group < 0 || group === seen) continue;
      if (seen >= 0) return true;
      seen = group;
    }
  }
  return false;
}

export async function compareAllPairs<State extends Screened>(
  job: PairJob<State>,
  state: State,
  { threads, openJob, progress }: RunContext,
): Promise<void> {
  const { rows, sketches } = state.screen;
  const size = rows.squares.length;
  const share = Math.max(SMALL_BLOCK_ROWS, size / FEWEST_BLOCKS_A_THREAD / threads);
  const blocks = tilesOf(sketches, Math.min(MOST_BLOCK_ROWS, BLOCK_VALUES / rows.width, share));
  const session = openJob(job, { state, blocks });
  try {
    for (let round = 0; round < blocks.length; round++) {
      await progress('Comparing all pairs', round, blocks.length);
      await session.map(matchesOf(blocks, round));
    }
  } finally {
    session.close();
  }
  await progress('Comparing all pairs', blocks.length, blocks.length);
}

/**
 * Each block plays once a round: first itself, then its sibling in the tree, its cousins and so on.
 * Near rows thus meet early, and the limits fall while most pairs are still to come.
 */
function matchesOf(blocks: readonly Tile[], round: number): Match[] {
  return blocks
    .map((_, a): Match => [a, a ^ round])
    .filter(([a, b]) => a <= b && blocks[a].start < blocks[a].end && blocks[b].start < blocks[b].end);
}
