import type { Direction, DirectionFinder } from '@kdd/compute';
import type { RunContext } from '@kdd/core';
import { centresOf } from '../initialization/start.js';
import { Run, type KMeansStep } from '../kmeans/run.js';
import { alternate } from './alternation.js';
import { seedingSpaceOf, vectorsOf, type Fit, type Problem } from './problem.js';
import { dotRow, lengthOf, spreadOut, unitVector } from './rows.js';
import { reportPasses, type Fitter } from './search.js';

/** Spherical k-means whose rows are assigned by a step of the k-means driver, with bounds on angles. */
export function boundedSearch(
  createStep: (run: Run) => KMeansStep,
  context: RunContext,
  { unitCentres }: { readonly unitCentres: boolean },
): Fitter {
  const { checkpoint } = context;

  const resume: Fitter['resume'] = async (problem, { centroids }) => {
    const { rows, k, maxIterations } = problem;
    const start = shortened(centroids, rows.dimensions).centres;
    const run = new Run({ rows, k, maxIterations, distance: 'angle' }, start, context);
    try {
      const find = finderOf(run, createStep(run));
      return await alternate(problem, { find, centroids, s: 0, checkpoint, onPass: reportPasses(context) });
    } finally {
      run.close();
    }
  };

  return {
    resume,
    async fit(problem: Problem, { starts, s }) {
      let best: Fit | undefined;
      for (const start of starts) {
        const centres = vectorsOf(await centresOf(start, seedingSpaceOf(problem, checkpoint)), problem.rows);
        const fit = await resume(problem, { centroids: unitCentres ? centres.map(unitVector) : centres, s });
        if (!best || fit.objective > best.objective) best = fit;
      }
      return best as Fit;
    },
  };
}

function finderOf(run: Run, step: KMeansStep): DirectionFinder {
  const { rows, clusterOf, context } = run;
  return async (directions) => {
    const { centres, divisor } = shortened(directions, rows.dimensions);
    centres.forEach((centre, cluster) => {
      if (centre.some((value, feature) => value !== run.centres[cluster][feature])) run.setCentre(cluster, centre);
    });
    await step.assign();
    run.drift.fill(0);
    const similarities = new Float64Array(rows.size);
    await context.forEach('Similarities', rows.size, (id) => {
      similarities[id] = divisor * dotRow(rows, id, centres[clusterOf[id]]);
    });
    return { clusterOf: clusterOf.slice(), similarities };
  };
}

/** The first centres can have any length. Dividing all by one power of two changes no comparison. */
function shortened(directions: readonly Direction[], dimensions: number): { centres: Float64Array[]; divisor: number } {
  const longest = directions.reduce((most, { values }) => Math.max(most, lengthOf(values)), 0);
  const divisor = longest <= 1 + dimensions * Number.EPSILON ? 1 : 2 ** Math.ceil(Math.log2(longest));
  const centres = directions.map(({ indices, values }) =>
    spreadOut({ indices, values: values.map((value) => value / divisor) }, dimensions),
  );
  return { centres, divisor };
}
