import { KddError, sharedFloat64, sharedUint32, splitIntoRanges, type RunContext } from '@kdd/core';
import { expectationJob, momentsLength, type ExpectationWork, type Moments } from './expectation-job.js';
import { whiten } from './factor.js';
import { covarianceLength, type Gaussian } from './gaussian.js';

export interface ExpectationRequest extends Pick<ExpectationWork, 'data' | 'shape' | 'k' | 'hard'> {
  /** Whether to keep each row's probabilities. */
  readonly soft: boolean;
}

/** What a mixture makes of the rows. The next step overwrites its arrays. */
export interface Expected extends Pick<ExpectationWork, 'clusterOf' | 'probabilities'> {
  /** Per component, its part of the {@link Moments}. */
  readonly moments: readonly Moments[];
  /** The mean per row. */
  readonly logLikelihood: number;
}

export type ExpectationStep = (mixture: readonly Gaussian[]) => Promise<Expected>;

const MOST_RANGES = 64;
/** Each range costs a copy of the mixture and of its moments. */
const LEAST_ROWS_PER_RANGE = 480;
const LEAST_PRODUCTS_PER_RANGE = 2 ** 19;
/** For the moments of all ranges together: 256 MB. */
const MOST_PARTIAL_SUMS = 2 ** 25;

/** Keeps the E step open on all threads while `use` runs. */
export async function withExpectation<T>(
  { soft, ...request }: ExpectationRequest,
  { openJob, checkpoint }: RunContext,
  use: (expect: ExpectationStep) => Promise<T>,
): Promise<T> {
  const { data, shape, k } = request;
  const { size, dimensions } = data;
  const [width, stride] = [covarianceLength(shape, dimensions), momentsLength(shape, dimensions)];
  const [means, whiteners, peaks] = [sharedFloat64(k * dimensions), sharedFloat64(k * width), sharedFloat64(k)];
  const outputs = { clusterOf: sharedUint32(size), probabilities: soft ? sharedFloat64(size * k) : undefined };
  const mostRanges = Math.min(MOST_RANGES, Math.ceil(MOST_PARTIAL_SUMS / (k * stride)));
  const length = Math.max(size / mostRanges, LEAST_ROWS_PER_RANGE, LEAST_PRODUCTS_PER_RANGE / (k * stride));
  const ranges = splitIntoRanges(size, Math.ceil(length));
  const session = openJob(expectationJob, { ...request, ...outputs, means, whiteners, peaks });

  const expect: ExpectationStep = async (mixture) => {
    for (const [c, { weight, mean, covariance }] of mixture.entries()) {
      const whitener = whiteners.subarray(c * width, (c + 1) * width);
      const logDeterminant = await whiten(covariance, whitener, { shape, dimensions, checkpoint });
      if (!Number.isFinite(logDeterminant)) {
        throw new KddError('KDD_STORAGE', `The covariance of cluster ${c} is not positive definite.`, {
          remedy: 'Fit the model again.',
        });
      }
      means.set(mean, c * dimensions);
      peaks[c] = Math.log(weight) + logDeterminant - (dimensions / 2) * Math.log(2 * Math.PI);
    }
    const total = new Float64Array(k * stride + 1);
    for (const part of await session.map(ranges)) addTo(total, part);
    const moments = mixture.map((_, c) => total.subarray(c * stride, (c + 1) * stride));
    return { ...outputs, moments, logLikelihood: total[k * stride] / Math.max(1, size) };
  };
  try {
    return await use(expect);
  } finally {
    session.close();
  }
}

function addTo(total: Moments, part: Moments): void {
  for (let i = 0; i < total.length; i++) total[i] += part[i];
}
