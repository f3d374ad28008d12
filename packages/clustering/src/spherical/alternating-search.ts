import { createDirectionFinder } from '@kdd/compute';
import { positionsOfLargest, shortlist, type RunContext } from '@kdd/core';
import { centresOf, type Start } from '../initialization/start.js';
import { alternate } from './alternation.js';
import { runCounted } from './counted-job.js';
import { alternateJob } from './jobs.js';
import { mostThreadsFor, seedingSpaceOf, vectorsOf, type Problem } from './problem.js';
import { unitVector } from './rows.js';
import { reportPasses, type Search } from './search.js';

/** The best of several runs of the alternating update. `unitCentres` scales the first centres to length 1. */
export function alternatingSearch(context: RunContext, { unitCentres }: { readonly unitCentres: boolean }): Search {
  const { checkpoint } = context;
  const objectivesOf = (problem: Problem, inputs: readonly { start: Start; s: number }[]): Promise<number[]> =>
    runCounted(
      alternateJob,
      { phase: 'Restarts', shared: { problem, unitCentres }, inputs, mostThreads: mostThreadsFor(problem) },
      context,
    );

  const resume: Search['resume'] = (problem, { centroids, s }) => {
    const find = createDirectionFinder(problem.rows, problem.k, checkpoint);
    return alternate(problem, { find, centroids, s, checkpoint, onPass: reportPasses(context) });
  };

  return {
    resume,
    async fit(problem, { starts, s }) {
      const score = async (start: Start): Promise<number> => (await objectivesOf(problem, [{ start, s }]))[0];
      const inputs = (await shortlist(starts, { keep: 1, score }, context)).map((start) => ({ start, s }));
      const [best] = inputs.length > 1 ? positionsOfLargest(await objectivesOf(problem, inputs), 1) : [0];
      const centres = vectorsOf(await centresOf(inputs[best].start, seedingSpaceOf(problem, checkpoint)), problem.rows);
      return resume(problem, { centroids: unitCentres ? centres.map(unitVector) : centres, s });
    },
    async survey(problem, { starts, grid }) {
      const inputs = grid.flatMap((s) => starts.map((start) => ({ start, s })));
      const objectives = await objectivesOf(problem, inputs);
      return grid.map((_, i) => Math.max(...objectives.slice(i * starts.length, (i + 1) * starts.length)));
    },
  };
}
