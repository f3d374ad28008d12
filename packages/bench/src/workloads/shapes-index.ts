import { sameClusters, sameScores } from '../agreement.js';
import { shapeFile, SHAPES, typicalRadius, type Shape, type TableSize } from '../data/shapes.js';
import { kdd } from '../kdd.js';
import { LOF_K } from '../lof.js';
import { target } from '../targets.js';
import type { Contender, Finding, Measurement, Workload } from '../workload.js';

const MIN_POINTS = 10;
/** Shorter times count as this: they differ more from run to run than from index to index. */
const LEAST_SECONDS = 0.05;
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

/** One task, under each choice. */
interface Trial {
  readonly shape: Shape;
  readonly name: string;
  readonly contenders: readonly Contender[];
}

function trialsOf(shape: Shape, size: TableSize): Trial[] {
  const algorithms = {
    LOF: ['-lof.k', LOF_K],
    DBSCAN: ['-minpts', MIN_POINTS, '-epsilon', typicalRadius(shape, size, MIN_POINTS - 1)],
  };
  return Object.entries(algorithms).map(([algorithm, options]) => {
    const name = `${shape} ${size.dimensions} ${algorithm}`;
    const task = ['-dbc.in', shapeFile(shape, size), '-algorithm', algorithm, ...options];
    const contenders = Object.entries(CHOICES).map(([choice, index]) => kdd([...task, ...index], `${name} ${choice}`));
    return { shape, name, contenders };
  });
}

const secondsOf = ({ computeSeconds = NaN }: Measurement): number => Math.max(LEAST_SECONDS, computeSeconds);

function judgeShape(shape: Shape, trials: readonly Trial[], measurements: readonly Measurement[]): Finding[] {
  const outcomes = trials.map(({ name, contenders }) => {
    const [automatic, ...manual] = measurements.filter((each) => contenders.some(({ name }) => name === each.name));
    const best = Math.min(...manual.map(secondsOf));
    const checks = manual.map((each) =>
      each.answer.scores ? sameScores(automatic, each, 0) : sameClusters(automatic, each),
    );
    return { name, ratio: secondsOf(automatic) / best, checks };
  });
  const worst = outcomes.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const differences = outcomes.flatMap(({ checks }) => checks).filter(({ verdict }) => verdict === 'differ');
  const agreement: Finding = { text: `${shape}: every index gives the same result`, verdict: 'agree' };
  return [
    target(
      `automatic over best manual compute from ${LEAST_SECONDS} s up, at worst (${worst.name})`,
      worst.ratio,
      { atMost: 1.5 },
      '×',
    ),
    ...(differences.length > 0 ? differences : [agreement]),
  ];
}

export const workload: Workload = {
  summary:
    'The automatic index beside the manual ones, for LOF and DBSCAN on four shapes of data in 4 to 64 dimensions',
  runs: 1,
  prepare() {
    const trials = SHAPES.flatMap((shape) => SIZES.flatMap((size) => trialsOf(shape, size)));
    return {
      contenders: trials.flatMap(({ contenders }) => contenders),
      judge: (...measurements) =>
        SHAPES.flatMap((shape) =>
          judgeShape(
            shape,
            trials.filter((trial) => trial.shape === shape),
            measurements,
          ),
        ),
    };
  },
};
