import type { KMeansRun, KMeansStep } from '../run.js';

/** Visits the rows in order, and updates both centres after each move. */
export const macQueenStep = (run: KMeansRun): KMeansStep => ({
  assign: () =>
    run.assignEach((id) => {
      const best = run.probe.nearest(id);
      if (best === run.clusterOf[id]) return best;
      run.move(id, best);
      run.updateMeans();
      return best;
    }),
});
