import { sum } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from '../filter.js';
import {
  applyScaling,
  fitScaling,
  givenScaling,
  rangeOf,
  scalingSchema,
  type Estimate,
  type Sample,
} from './scaling.js';

/** Gives each feature mean 0 and standard deviation 1. */
export const AttributeWiseVarianceNormalization = defineFilter({
  name: 'normalization.columnwise.AttributeWiseVarianceNormalization',
  aliases: ['z', 'standard', 'standardize', 'standardization'],
  summary: 'Gives each feature mean 0 and standard deviation 1.',
  description: 'It divides by the population deviation, and a constant feature becomes 0. Sparse data becomes dense.',
  cost: 'Linear in rows × features.',
  options: {
    mean: option(
      'normalize.mean',
      z.array(z.number()).min(1).optional(),
      "Means in place of the data's, per feature or one for all.",
    ),
    stddev: option(
      'normalize.stddev',
      z.array(z.number().positive()).min(1).optional(),
      "Deviations in place of the data's, per feature or one for all.",
    ),
  },
  check: ({ mean, stddev }) =>
    mean?.length === stddev?.length
      ? undefined
      : 'normalize.mean and normalize.stddev go together, with as many values each.',
  state: scalingSchema,
  fit({ mean, stddev }, context) {
    if (!mean || !stddev) return fitScaling(meanAndDeviation, context);
    const given = mean.map((centre, at): Estimate => [centre, stddev[at]]);
    return givenScaling(given, '-normalize.mean and -normalize.stddev', context.bundle);
  },
  apply: applyScaling,
});

export function meanAndDeviation(sample: Sample): Estimate {
  const { values, zeros } = sample;
  const [least, most] = rangeOf(sample);
  // The mean of equal values can be off by a rounding, which dividing would blow up to ±1.
  if (least === most) return [least, 0];
  const count = values.length + zeros;
  const mean = sum(values) / count;
  // In units of the range, no square overflows or vanishes.
  const range = most - least;
  let squares = zeros * (mean / range) ** 2;
  for (let at = 0; at < values.length; at++) squares += ((values[at] - mean) / range) ** 2;
  return [mean, range * Math.sqrt(squares / count)];
}
