import { createDirectionFinder, type Direction } from '@kdd/compute';
import type { RunContext } from '@kdd/core';
import { centresOf, type Start } from '../initialization/start.js';
import { exploreJob, polishJob, refineJob } from './jobs.js';
import type { Candidate } from './moves.js';
import { seedingSpaceOf, vectorsOf, type Problem } from './problem.js';
import { refine } from './refinement.js';
import { unitVector } from './rows.js';
import type { Search } from './search.js';

const STARTS_PER_FINALIST = 8;

function bestOf(candidates: readonly Candidate[], count: number): Candidate[] {
  return candidates.toSorted((a, b) => b.objective - a.objective).slice(0, count);
}

/** Single-row moves with exact gains: many starts at s = 0, where they are cheap, then the best of them at s. */
export function exactSearch(context: RunContext): Search {
  const { checkpoint } = context;

  async function explore(problem: Problem, starts: readonly Start[]): Promise<Int32Array> {
    const candidates = await context.parallel('Restarts', exploreJob, { shared: problem, inputs: starts });
    const finalists = bestOf(candidates, Math.max(2, Math.round(starts.length / STARTS_PER_FINALIST)));
    const inputs = finalists.map(({ clusterOf }, i) => ({ clusterOf, seed: starts[i].seed }));
    const polished = await context.parallel('Improving the best starts', polishJob, { shared: problem, inputs });
    return bestOf(polished, 1)[0].clusterOf;
  }

  async function nearest({ rows, k }: Problem, centroids: readonly Direction[]): Promise<Int32Array> {
    return (await createDirectionFinder(rows, k, checkpoint)(centroids)).clusterOf;
  }

  return {
    async fit(problem, { starts, s }) {
      if (starts.length > 1) return refine(problem, { clusterOf: await explore(problem, starts), s }, context);
      const centres = await centresOf(starts[0], seedingSpaceOf(problem, checkpoint));
      const centroids = vectorsOf(centres, problem.rows).map(unitVector);
      return refine(problem, { clusterOf: await nearest(problem, centroids), s, centroids }, context);
    },

    async resume(problem, { centroids, s }) {
      const clusterOf = await nearest(problem, centroids);
      // Any row gains by moving to an empty cluster, which would then stand for another topic.
      const open = [...new Set(clusterOf)].sort((a, b) => a - b);
      const start = { clusterOf: clusterOf.map((cluster) => open.indexOf(cluster)), s };
      const fit = await refine({ ...problem, k: open.length }, start, context);
      return {
        ...fit,
        clusterOf: fit.clusterOf.map((cluster) => open[cluster]),
        ellipsoids: centroids.map((centroid, cluster) => fit.ellipsoids[open.indexOf(cluster)] ?? { centroid }),
      };
    },

    async survey(problem, { starts, grid }) {
      const shared = { problem, clusterOf: await explore(problem, starts) };
      return context.parallel('Trying values of s', refineJob, { shared, inputs: grid });
    },
  };
}
