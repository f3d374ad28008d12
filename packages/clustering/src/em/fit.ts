import type { RunContext, StopReason } from '@kdd/core';
import { withExpectation, type ExpectationRequest, type Expected } from './expectation.js';
import { varianceFloors, widenIfSingular } from './factor.js';
import type { Gaussian } from './gaussian.js';
import { maximize } from './maximization.js';
import { firstCovariance, type MixtureStart } from './start.js';

export interface FitRequest extends ExpectationRequest {
  readonly start: MixtureStart;
  readonly delta: number;
  readonly minIterations: number;
  /** 0 for no limit. */
  readonly maxIterations: number;
  readonly prior: number;
}

export interface MixtureFit {
  readonly mixture: readonly Gaussian[];
  readonly expected: Expected;
  readonly iterations: number;
  readonly stopReason: StopReason;
  /** The components whose covariance was singular in the last round. */
  readonly singular: readonly number[];
}

/** Rounding, or a widened covariance, can keep the likelihood going up and down for ever. */
const MOST_ROUNDS_WITHOUT_GAIN = 100;

export async function fitMixture(request: FitRequest, context: RunContext): Promise<MixtureFit> {
  const { start, delta, minIterations, maxIterations, prior, ...step } = request;
  const { data, shape, k } = step;
  const geometry = { shape, dimensions: data.dimensions, checkpoint: context.checkpoint };
  const floors = varianceFloors(data);
  const covariance = await firstCovariance(step, context);
  await widenIfSingular(covariance, floors, geometry);
  const estimator = { shape, size: data.size, prior: prior > 0 ? { strength: prior, scale: covariance } : undefined };

  return withExpectation(step, context, async (expect) => {
    let mixture: Gaussian[] = start.map((known) => ({ weight: 1 / k, covariance, ...known }));
    let expected = await expect(mixture);
    let record = { logLikelihood: -Infinity, iterations: 0 };
    for (let iterations = 1; ; iterations++) {
      const { moments, logLikelihood: before } = expected;
      mixture = mixture.map((gaussian, c) => maximize(gaussian, moments[c], estimator));
      const singular: number[] = [];
      for (const [c, gaussian] of mixture.entries()) {
        if (gaussian.weight > 0 && (await widenIfSingular(gaussian.covariance, floors, geometry))) singular.push(c);
      }
      expected = await expect(mixture);
      const { logLikelihood } = expected;
      context.debug(`EM round ${iterations}: mean log-likelihood ${logLikelihood}.`);
      await context.progress('EM rounds', iterations);

      if (logLikelihood > record.logLikelihood) record = { logLikelihood, iterations };
      const stalled = iterations - record.iterations >= MOST_ROUNDS_WITHOUT_GAIN;
      const settled = iterations >= minIterations && (Math.abs(logLikelihood - before) <= delta || stalled);
      if (settled || iterations === maxIterations) {
        return { mixture, expected, iterations, singular, stopReason: settled ? 'threshold' : 'iteration-limit' };
      }
    }
  });
}
