import { sharedConcatenation, splitIntoRanges, type IdRange, type Job } from '@kdd/core';
import { MOVE_LENGTH } from './cluster-sums.js';
import type { GaugeSetting } from './gauges/gauge.js';
import { createGauge } from './gauges/index.js';
import { Probe } from './probe.js';
import type { Run } from './run.js';

type RunData = Pick<Run, 'problem' | 'k' | 'centres' | 'clusterOf' | 'drift' | 'versions'>;

/** A run as any thread sees it, with that thread's probe. */
export interface RunView extends RunData {
  readonly probe: Probe;
}

/** A share of an assignment pass. It changes the clusters of its own rows, and gives these moves. */
export type PassJob<State, Part> = Job<{ run: RunData; state: State; gauge?: GaugeSetting }, Part, Int32Array>;

/** The calling thread uses the run's own probe, and with it the rows that this has rounded. */
const ownProbes = new WeakMap<RunData, Probe>();

/** `State` is what the variant keeps between passes, in shared memory. */
export function passJob<State, Part>(
  name: string,
  prepare: (run: RunView, state: State) => (part: Part, moves: number[]) => void,
): PassJob<State, Part> {
  return {
    name: `kmeans.${name}`,
    prepare({ run, state, gauge }) {
      const probe = ownProbes.get(run) ?? new Probe(createGauge(run.problem, run.centres, gauge), run.versions);
      const work = prepare({ ...run, probe }, state);
      return (part) => {
        const moves: number[] = [];
        probe.refresh();
        work(part, moves);
        return applyMoves(moves, run.clusterOf);
      };
    },
  };
}

/** Takes a list in which each row is followed by its new cluster. */
function applyMoves(list: readonly number[], clusterOf: Int32Array): Int32Array {
  const moves = new Int32Array((list.length / 2) * MOVE_LENGTH);
  for (let i = 0, at = 0; i < list.length; i += 2) {
    moves[at++] = list[i];
    moves[at++] = clusterOf[list[i]];
    moves[at++] = clusterOf[list[i]] = list[i + 1];
  }
  return moves;
}

/** Returns a function that makes one pass on all threads, and gives the number of rows that moved. */
export function openPass<State, Part>(
  run: Run,
  job: PassJob<State, Part>,
  state: State,
): (parts: readonly Part[]) => Promise<number> {
  const { problem, k, centres, clusterOf, drift, versions, context } = run;
  const data = { problem, k, centres, clusterOf, drift, versions };
  ownProbes.set(data, run.probe);
  const { shared, bounds } = run.probe.gauge;
  const gauge = shared && { place: shared, withBounds: bounds !== undefined };
  const session = run.keep(context.openJob(job, { run: data, state, gauge }));
  return async (parts) => {
    // The other threads may share this one's copy of the centres.
    run.probe.refresh();
    return run.follow(sharedConcatenation(await session.map(parts)));
  };
}

/** Gives a row's new cluster; `own` is −1 in the first pass. */
export type RowRule = (id: number, own: number) => number;

/** The job of a variant that decides for each row on its own. */
export function rowJob<State>(name: string, prepare: (run: RunView, state: State) => RowRule): PassJob<State, IdRange> {
  return passJob(name, (run, state) => eachRow(run, prepare(run, state)));
}

export function eachRow({ clusterOf }: RunView, choose: RowRule): (range: IdRange, moves: number[]) => void {
  return ({ start, end }, moves) => {
    for (let id = start; id < end; id++) {
      const cluster = choose(id, clusterOf[id]);
      if (cluster !== clusterOf[id]) moves.push(id, cluster);
    }
  };
}

/** Multiplications in one part: enough to be worth a message, and few enough for Ctrl-C to act. */
const LEAST_WORK = 1e6;
const MOST_WORK = 1e8;
const PARTS_PER_THREAD = 6;

/** How many rows one part of a pass should have. No result depends on it. */
export function rowsPerPart({ rows, k, context }: Run): number {
  const workPerRow = k * (rows.values.length / rows.size + 8);
  const even = rows.size / (PARTS_PER_THREAD * context.threads);
  return Math.ceil(Math.min(Math.max(even, LEAST_WORK / workPerRow), MOST_WORK / workPerRow));
}

export function openRowPass<State>(run: Run, job: PassJob<State, IdRange>, state: State): () => Promise<number> {
  const pass = openPass(run, job, state);
  const ranges = splitIntoRanges(run.rows.size, rowsPerPart(run));
  return () => pass(ranges);
}
