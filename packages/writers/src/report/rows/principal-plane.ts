import type { RunContext } from '@kdd/core';

/** A vector's non-zeros. */
export interface Entries {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/** A direction of length 1, or 0 if the vectors have no spread left. */
export interface Axis {
  readonly direction: Float64Array;
  /** Where the mean lies on it. */
  readonly origin: number;
  /** Of the vectors' whole variance. */
  readonly share: number;
}

const MOST_ROUNDS = 60;
const SETTLED = 1 - 1e-7;
/** Below this share of the variance, a direction is rounding error. */
const NEGLIGIBLE = 1e-12;

export function along({ indices, values }: Entries, direction: Float64Array): number {
  let total = 0;
  for (let i = 0; i < indices.length; i++) total += values[i] * direction[indices[i]];
  return total;
}

function addTo(sums: Float64Array, { indices, values }: Entries, factor: number): void {
  for (let i = 0; i < indices.length; i++) sums[indices[i]] += factor * values[i];
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The first two principal components, by power iteration. The mean is taken off implicitly, so nothing gets dense. */
export async function principalPlane(
  vectors: readonly Entries[],
  dimensions: number,
  context: RunContext,
): Promise<Axis[]> {
  const mean = new Float64Array(dimensions);
  for (const vector of vectors) addTo(mean, vector, 1 / vectors.length);
  const spread = sumOfSquares(vectors, mean);
  const random = context.random('report', 'projection');
  const axes: Axis[] = [];

  const step = (direction: Float64Array): Float64Array => {
    const next = new Float64Array(dimensions);
    const origin = dot(mean, direction);
    let total = 0;
    for (const vector of vectors) {
      const position = along(vector, direction) - origin;
      addTo(next, vector, position);
      total += position;
    }
    return withoutParts(
      next.map((value, feature) => (value - total * mean[feature]) / spread),
      axes,
    );
  };

  while (axes.length < 2) {
    let direction: Float64Array = new Float64Array(dimensions).map(() => random.float() - 0.5);
    let share = 0;
    for (let round = 0, agreement = 0; round < MOST_ROUNDS && (round < 2 || agreement < SETTLED); round++) {
      await context.checkpoint();
      const next = step(direction);
      share = Math.sqrt(dot(next, next));
      if (!(share > NEGLIGIBLE)) share = 0;
      const unit = next.map((value) => (share > 0 ? value / share : 0));
      agreement = share > 0 ? dot(unit, direction) : 1;
      direction = unit;
    }
    const largest = direction.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best), 0);
    if (largest < 0) direction = direction.map((value) => -value);
    axes.push({ direction, origin: dot(mean, direction), share });
  }
  return axes;
}

function withoutParts(vector: Float64Array, axes: readonly Axis[]): Float64Array {
  return axes.reduce((rest, { direction }) => {
    const part = dot(rest, direction);
    return rest.map((value, feature) => value - part * direction[feature]);
  }, vector);
}

/** Taken about the mean itself: for data far from 0, the difference of two sums of squares would be noise. */
function sumOfSquares(vectors: readonly Entries[], mean: Float64Array): number {
  const zeros = new Float64Array(mean.length).fill(vectors.length);
  let total = 0;
  for (const { indices, values } of vectors) {
    for (let i = 0; i < indices.length; i++) {
      total += (values[i] - mean[indices[i]]) ** 2;
      zeros[indices[i]]--;
    }
  }
  return zeros.reduce((sum, count, feature) => sum + count * mean[feature] ** 2, total);
}
