import { scaleToUnit } from '../../spherical/rows.js';
import type { CreateStep } from '../driver.js';
import { Run } from '../run.js';

/**
 * Spherical k-means as an inner step. `createStep` assigns the rows in a run of its own, whose centres are the
 * directions of the outer run's means.
 */
export const byAngle =
  (createStep: CreateStep): CreateStep =>
  async (run) => {
    const directions = (): Float64Array[] => run.centres.map((centre) => scaleToUnit(centre.slice()));
    const inner = run.keep(new Run({ ...run.problem, distance: 'angle' }, directions(), run.context));
    const step = await createStep(inner);
    return {
      async assign() {
        directions().forEach((direction, cluster) => run.drift[cluster] > 0 && inner.setCentre(cluster, direction));
        await step.assign();
        inner.drift.fill(0);
        return run.assignEach((id) => inner.clusterOf[id]);
      },
    };
  };
