import { NOISE, type RunContext, type StopReason } from '@kdd/core';
import { createGauge } from './gauges/index.js';
import type { Fit, Problem } from './problem.js';
import { Run, type KMeansStep } from './run.js';

export type CreateStep = (run: Run) => KMeansStep | Promise<KMeansStep>;

/** Where a run begins, and what it runs with. */
export interface Launch {
  readonly problem: Problem;
  readonly start: readonly Float64Array[];
  readonly context: RunContext;
}

/** Assigns the rows and updates the centres in turn. The last pass is not followed by an update. */
export async function iterate(createStep: CreateStep, { problem, start, context }: Launch): Promise<Fit> {
  const run = new Run(problem, start, context);
  try {
    const step = await createStep(run);
    for (let iterations = 1; ; iterations++) {
      run.probe.refresh();
      const moved = await step.assign();
      run.drift.fill(0);
      await context.progress('Passes over the rows', iterations);

      let stopReason: StopReason | undefined;
      if (!moved) stopReason = 'converged';
      else if (step.hasStalled?.()) stopReason = 'threshold';
      else if (iterations >= problem.maxIterations) stopReason = 'iteration-limit';
      if (stopReason) {
        await step.finish?.();
        const { centres, clusterOf, noiseBeyond } = run;
        return { centres, clusterOf, noiseBeyond, iterations, stopReason, squaredErrors: await squaredErrorsOf(run) };
      }
      if (step.update) await step.update();
      else run.updateMeans();
    }
  } finally {
    run.close();
  }
}

type Partition = Pick<Run, 'problem' | 'centres' | 'clusterOf' | 'context'>;

/** Per cluster, the sum of its rows' squared Euclidean distances from its centre. */
export async function squaredErrorsOf({ problem, centres, clusterOf, context }: Partition): Promise<Float64Array> {
  const gauge = createGauge({ ...problem, distance: 'euclidean' }, centres);
  centres.forEach((_, centre) => gauge.refresh(centre));
  const errors = new Float64Array(centres.length);
  await context.forEach('Squared error', clusterOf.length, (id) => {
    if (clusterOf[id] !== NOISE) errors[clusterOf[id]] += gauge.cost(id, clusterOf[id]);
  });
  return errors;
}
