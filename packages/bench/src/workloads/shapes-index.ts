import { choicePlan, type Trial } from '../choices.js';
import { shapeFile, typicalRadius, type Shape, type TableSize } from '../data/shapes.js';
import { kdd } from '../kdd.js';
import { LOF_K } from '../lof.js';
import type { Workload } from '../workload.js';

const MIN_POINTS = 10;
/** Fewer rows of more features, on which the wrong index takes long. */
const SIZES: readonly TableSize[] = [
  { rows: 20_000, dimensions: 4 },
  { rows: 20_000, dimensions: 8 },
  { rows: 10_000, dimensions: 16 },
  { rows: 5_000, dimensions: 64 },
];
/** The automatic choice, and the indexes that can be quickest under the Euclidean distance, at their best settings. */
const CHOICES = {
  auto: [],
  kd: ['-db.index', 'kd', '-kd.leafsize', 24, '-kd.split', 'MidpointSplit'],
  blocked: ['-db.index', 'blocked'],
};

function trialsOf(shape: Shape, size: TableSize): Trial[] {
  const algorithms = {
    LOF: ['-lof.k', LOF_K],
    DBSCAN: ['-minpts', MIN_POINTS, '-epsilon', typicalRadius(shape, size, MIN_POINTS - 1)],
  };
  return Object.entries(algorithms).map(([algorithm, options]) => {
    const name = `${shape} ${size.dimensions} ${algorithm}`;
    const task = ['-dbc.in', shapeFile(shape, size), '-algorithm', algorithm, ...options];
    const contenders = Object.entries(CHOICES).map(([choice, index]) => kdd([...task, ...index], `${name} ${choice}`));
    return { name, contenders };
  });
}

export const workload: Workload = {
  summary:
    'The automatic index beside the manual ones, for LOF and DBSCAN on four shapes of data in 4 to 64 dimensions',
  runs: 3,
  prepare: () => choicePlan((shape) => SIZES.flatMap((size) => trialsOf(shape, size))),
};
