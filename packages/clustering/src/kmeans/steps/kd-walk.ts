import { sharedInt32 } from '@kdd/core';
import { ROUNDING } from '../gauges/gauge.js';
import { openPass, passJob, rowsPerPart, type PassJob } from '../parallel-pass.js';
import { denseRows, requireRoom, USE_KMEANS } from '../problem.js';
import type { KMeansStep, Run } from '../run.js';
import { buildKdTree, type KdSettings, type KdTree } from './kd-tree.js';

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
  /** Per node: the centre that last got all its rows, and in which pass. */
  readonly owners: Int32Array;
}

export type KdJob = PassJob<State, { readonly root: number; readonly pass: number }>;

/** Walks down the tree with fewer and fewer candidates. A box with one left is not looked into. */
export function kdJob(name: string, createSift: (sieve: Sieve) => Sift): KdJob {
  return passJob(name, ({ k, centres, clusterOf, probe, problem }, { tree, owners }) => {
    const { points, ids, nodes, boxes, depth } = tree;
    const { dimensions } = problem.rows;
    const table = new Float64Array(centres[0].buffer, centres[0].byteOffset, k * dimensions);
    const candidates = new Int32Array(k * (depth + 2));
    for (let centre = 0; centre < k; centre++) candidates[centre] = centre;
    const sift = createSift({ dimensions, boxes, table, candidates });
    let moves: number[] = [];
    let pass = 0;

    function giveAll(node: number, centre: number): void {
      const isUnchanged = owners[2 * node] === centre && owners[2 * node + 1] === pass - 1;
      owners[2 * node] = centre;
      owners[2 * node + 1] = pass;
      if (isUnchanged) return;
      for (let at = nodes[3 * node], end = nodes[3 * node + 1]; at < end; at++) {
        if (clusterOf[ids[at]] !== centre) moves.push(ids[at], centre);
      }
    }

    function nearest(at: number, start: number, end: number): number {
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
      return next > least * (1 + ROUNDING) ? best : probe.nearest(ids[at]);
    }

    function walk(node: number, start: number, end: number): void {
      const keptEnd = sift(2 * dimensions * node, start, end);
      const child = nodes[3 * node + 2];
      if (keptEnd === end + 1) giveAll(node, candidates[end]);
      else if (child > 0) {
        walk(child, end, keptEnd);
        walk(child + 1, end, keptEnd);
      } else {
        for (let at = nodes[3 * node], last = nodes[3 * node + 1]; at < last; at++) {
          const best = nearest(at, end, keptEnd);
          if (clusterOf[ids[at]] !== best) moves.push(ids[at], best);
        }
      }
    }

    return (part, found) => {
      moves = found;
      pass = part.pass;
      walk(part.root, 0, k);
    };
  });
}

export async function kdStep(run: Run, job: KdJob, settings: KdSettings): Promise<KMeansStep> {
  const { size, dimensions } = run.rows;
  requireRoom("The k-d tree's boxes", [Math.ceil((8 * size) / settings.leafSize), dimensions], USE_KMEANS);
  const tree = await buildKdTree(denseRows(run.rows, 'a k-d tree'), settings, run.context.checkpoint);
  const { nodes } = tree;
  const walk = openPass(run, job, { tree, owners: sharedInt32((2 * nodes.length) / 3).fill(-1) });
  const most = rowsPerPart(run);
  const rootsBelow = (node: number): number[] => {
    const [start, end, child] = nodes.subarray(3 * node);
    return child === 0 || end - start <= most ? [node] : [child, child + 1].flatMap(rootsBelow);
  };
  const roots = rootsBelow(0);
  let pass = 0;
  return {
    assign() {
      pass++;
      return walk(roots.map((root) => ({ root, pass })));
    },
  };
}
