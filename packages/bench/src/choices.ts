import { sameClusters, sameScores } from './agreement.js';
import { SHAPES, type Shape } from './data/shapes.js';
import { target } from './targets.js';
import type { Contender, Finding, Measurement, Plan } from './workload.js';

/** Shorter times count as this: they differ more from run to run than from choice to choice. */
const LEAST_SECONDS = 0.05;

/** One task: under the automatic choice, and then under each manual one. */
export interface Trial {
  readonly name: string;
  readonly contenders: readonly Contender[];
}

/** Holds an automatic choice to the best manual one, on every shape of data. */
export function choicePlan(trialsOf: (shape: Shape) => Trial[]): Plan {
  const trials = SHAPES.map(trialsOf);
  return {
    contenders: trials.flat().flatMap(({ contenders }) => contenders),
    judge: (...measurements) => SHAPES.flatMap((shape, at) => judgeShape(shape, trials[at], measurements)),
  };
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
  const agreement: Finding = { text: `${shape}: every choice gives the same result`, verdict: 'agree' };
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
