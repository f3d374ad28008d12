import { createDirectionFinder, type Direction } from '@kdd/compute';
import type { RunContext } from '@kdd/core';
import { centresOf } from '../initialization/start.js';
import { runCounted } from './counted-job.js';
import { explore } from './exploration.js';
import { refineJob } from './jobs.js';
import { mostThreadsFor, seedingSpaceOf, vectorsOf, type Problem } from './problem.js';
import { refine } from './refinement.js';
import { unitVector } from './rows.js';
import type { Search } from './search.js';

/** Single-row moves with exact gains: many starts at s = 0, where they are cheap, then the best of them at s. */
export function exactSearch(context: RunContext): Search {
  const { checkpoint } = context;

  async function nearest({ rows, k }: Problem, centroids: readonly Direction[]): Promise<Int32Array> {
    return (await createDirectionFinder(rows, k, checkpoint)(centroids)).clusterOf;
  }

  return {
    async fit(problem, { starts, s }) {
      if (starts.length > 1) return refine(problem, { clusterOf: await explore(problem, starts, context), s }, context);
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
      const shared = { problem, clusterOf: await explore(problem, starts, context) };
      return runCounted(
        refineJob,
        { phase: 'Trying values of s', shared, inputs: grid, mostThreads: mostThreadsFor(problem) },
        context,
      );
    },
  };
}
