import type { KdTree } from '@kdd/compute';
import { sharedFloat64, sharedInt32 } from '@kdd/core';
import { ROUNDING, UNDERFLOW } from '../gauges/gauge.js';
import { openPass, passJob, rowsPerPart, type PassJob } from '../parallel-pass.js';
import type { KMeansStep, Run } from '../run.js';
import { treeOfRows, type KdSettings } from './kd-tree.js';

/** What a test of candidates works on. */
export interface Sieve {
  readonly dimensions: number;
  readonly boxes: Float64Array;
  /** The centres, one after the other. */
  readonly table: Float64Array;
  /** The lists of candidates along the path from the root, one after the other. */
  readonly candidates: Int32Array;
}

/** Appends, from `end` on, those of the candidates that may be nearest to a point of a box. Returns the new end. */
export type Sift = (box: number, start: number, end: number) => number;

interface State {
  readonly tree: KdTree;
  /** Per position in the tree: the row's cluster plus 1. */
  readonly owners: Int32Array;
  /** Per node: its candidates when it was last looked into, and how far they may still drift before a row could move. */
  readonly memory: Float64Array;
}

export type KdJob = PassJob<State, number>;

/**
 * Walks down the tree with fewer and fewer candidates. A box with one left is not looked into, nor is one whose
 * candidates are those of the pass before and have hardly moved.
 */
export function kdJob(name: string, createSift: (sieve: Sieve) => Sift): KdJob {
  return passJob(name, ({ k, centres, drift, probe, problem }, { tree, owners, memory }) => {
    const { points, ids, nextCopies, objectsBefore, starts, ends, seconds, boxes, height } = tree;
    const { dimensions } = problem.rows;
    const table = new Float64Array(centres[0].buffer, centres[0].byteOffset, k * dimensions);
    const candidates = new Int32Array(k * (height + 2));
    for (let centre = 0; centre < k; centre++) candidates[centre] = centre;
    const sift = createSift({ dimensions, boxes, table, candidates });
    let moves: number[] = [];

    function give(at: number, centre: number): void {
      if (owners[at] === centre + 1) return;
      owners[at] = centre + 1;
      for (let id = ids[at], copies = objectsBefore[at + 1] - objectsBefore[at]; ; id = nextCopies[id]) {
        moves.push(id, centre);
        if (--copies === 0) return;
      }
    }

    /** Returns at most how much nearer each row is to its centre than to any other candidate. */
    function assignLeaf(node: number, start: number, end: number): number {
      let margin = Infinity;
      for (let at = starts[node], last = ends[node]; at < last; at++) {
        let best = 0;
        let least = Infinity;
        let next = Infinity;
        for (let i = start; i < end; i++) {
          const centre = candidates[i];
          let cost = 0;
          for (let feature = 0; feature < dimensions; feature++) {
            const difference = points[at * dimensions + feature] - table[centre * dimensions + feature];
            cost += difference * difference;
          }
          if (cost < least) {
            next = least;
            least = cost;
            best = centre;
          } else if (cost < next) next = cost;
        }
        const lead = Math.sqrt(next) * (1 - ROUNDING) - Math.sqrt(least) - UNDERFLOW;
        if (lead < margin) margin = lead;
        give(at, lead > 0 ? best : probe.nearest(ids[at]));
      }
      return Math.max(0, margin);
    }

    /** `isRemembered` is false if a box above has given the rows away since this one was looked into. */
    function walk(node: number, start: number, end: number, isRemembered: boolean): void {
      const keptEnd = sift(2 * dimensions * node, start, end);
      // The candidates as the digits of one number, which is at most k if there is only one.
      let list = 0;
      let moved = 0;
      for (let i = end; i < keptEnd; i++) {
        list = list * (k + 1) + candidates[i] + 1;
        moved += drift[candidates[i]];
      }
      const before = isRemembered ? memory[2 * node] : 0;
      if (list === before && list <= Number.MAX_SAFE_INTEGER && (memory[2 * node + 1] -= moved) >= 0) return;

      let margin = 0;
      if (list <= k) {
        for (let at = starts[node], last = ends[node]; at < last; at++) give(at, candidates[end]);
        margin = Infinity;
      } else if (seconds[node] > 0) {
        walk(node + 1, end, keptEnd, before > k);
        walk(seconds[node], end, keptEnd, before > k);
      } else margin = assignLeaf(node, end, keptEnd);
      memory[2 * node] = list;
      memory[2 * node + 1] = margin;
    }

    return (root, found) => {
      moves = found;
      walk(root, 0, k, true);
    };
  });
}

export async function kdStep(run: Run, job: KdJob, settings: KdSettings): Promise<KMeansStep> {
  const tree = await treeOfRows(run, settings);
  const { ids, starts, ends, seconds } = tree;
  const walk = openPass(run, job, { tree, owners: sharedInt32(ids.length), memory: sharedFloat64(2 * starts.length) });
  const most = rowsPerPart(run);
  const rootsBelow = (node: number): number[] =>
    seconds[node] === 0 || ends[node] - starts[node] <= most ? [node] : [node + 1, seconds[node]].flatMap(rootsBelow);
  const roots = rootsBelow(0);
  return { assign: () => walk(roots) };
}
