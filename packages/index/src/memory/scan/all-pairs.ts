import { createBlockComparer, type PairTaker } from '@kdd/compute';
import type { IdRange, Job, RunContext } from '@kdd/core';
import { treeLevel } from './order.js';
import type { Screen } from './screen.js';

/** Two blocks of rows, or one twice. */
export type Match = readonly [IdRange, IdRange];

interface Screened {
  readonly screen: Screen;
}

export type PairJob<State extends Screened> = Job<{ readonly state: State; readonly blockRows: number }, Match, void>;

/** Each thread holds a copy of a block, and a match is the time between two checkpoints. */
const BLOCK_VALUES = 500_000;
const MOST_BLOCK_ROWS = 4096;
const SMALL_BLOCK_ROWS = 256;
const FEWEST_BLOCKS_A_THREAD = 6;

/** A job that goes through the wanted pairs of rows. While its taker has a pair, no other thread has either row. */
export function definePairJob<State extends Screened>(
  name: string,
  takerOf: (state: State) => PairTaker,
): PairJob<State> {
  return {
    name,
    prepare({ state, blockRows }) {
      const compare = createBlockComparer(state.screen, blockRows, takerOf(state));
      return ([first, second]) => compare(first, second);
    },
  };
}

export async function compareAllPairs<State extends Screened>(
  job: PairJob<State>,
  state: State,
  { threads, openJob, progress }: RunContext,
): Promise<void> {
  const { rows } = state.screen;
  const size = rows.squares.length;
  const share = Math.max(SMALL_BLOCK_ROWS, size / FEWEST_BLOCKS_A_THREAD / threads);
  const blocks = treeLevel(size, Math.min(MOST_BLOCK_ROWS, BLOCK_VALUES / rows.width, share));
  const session = openJob(job, { state, blockRows: blocks[0].end });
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
function matchesOf(blocks: readonly IdRange[], round: number): Match[] {
  return blocks
    .flatMap((block, a): Match[] => (a <= (a ^ round) ? [[block, blocks[a ^ round]]] : []))
    .filter((match) => match.every(({ start, end }) => start < end));
}
