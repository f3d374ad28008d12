import { choicePlan, type Trial } from '../choices.js';
import { shapeFile, type Shape } from '../data/shapes.js';
import { fixedPasses } from '../k-means.js';
import { kdd } from '../kdd.js';
import type { Workload } from '../workload.js';

const ROWS = 50_000;
const BY_BOUNDS = ['hamerly', 'shallot', 'simplifiedelkan'];
/** The variants that can be the quickest. Lloyd's, Yinyang and, with many features, the k-d tree never were. */
const CASES = [
  { dimensions: 3, k: 100, variants: ['shallot', 'KDTreeFilteringKMeans'] },
  { dimensions: 16, k: 10, variants: BY_BOUNDS },
  { dimensions: 16, k: 100, variants: BY_BOUNDS },
  { dimensions: 64, k: 100, variants: BY_BOUNDS },
];

function trialsOf(shape: Shape): Trial[] {
  return CASES.map(({ dimensions, k, variants }) => {
    const name = `${shape} ${dimensions}, k = ${k}`;
    const task = ['-dbc.in', shapeFile(shape, { rows: ROWS, dimensions }), ...fixedPasses(k)];
    const contenders = ['kmeans', ...variants].map((variant) =>
      kdd([...task, '-algorithm', variant], `${name} ${variant}`),
    );
    return { name, contenders };
  });
}

export const workload: Workload = {
  summary: 'The automatic variant of k-means beside the manual ones, on four shapes of data in 3 to 64 dimensions',
  runs: 3,
  prepare: () => choicePlan(trialsOf),
};
