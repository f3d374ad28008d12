import { sum } from '@kdd/core';
import { defineFilter } from '../filter.js';
import { applyScaling, fitScaling, scalingSchema, type Estimate, type Sample } from './scaling.js';

// The median and the mean absolute deviation of the standard normal distribution.
const NORMAL_MEDIAN_DEVIATION = 0.6744897501960817;
const NORMAL_MEAN_DEVIATION = Math.sqrt(2 / Math.PI);

/** Standardises each feature by its median and median absolute deviation, which outliers barely move. */
export const AttributeWiseMADNormalization = defineFilter({
  name: 'normalization.columnwise.AttributeWiseMADNormalization',
  aliases: ['mad', 'robust'],
  summary: 'Standardises each feature by its median and median absolute deviation, which outliers barely move.',
  description:
    'x becomes (x − median) / (1.4826 × MAD), so that normal data gets deviation 1. Where most values are equal and ' +
    'the MAD is 0, 1.2533 × the mean absolute deviation stands in. Sparse data stays sparse if every median is 0.',
  reference: 'F. Hampel: The influence curve and its role in robust estimation, 1974',
  cost: 'Two sorts per feature.',
  state: scalingSchema,
  fit: (_options, context) => fitScaling(medianAndDeviation, context),
  apply: applyScaling,
});

function medianAndDeviation({ values, zeros }: Sample): Estimate {
  const median = medianWith(values, 0, zeros);
  const deviations = values.map((value) => Math.abs(value - median));
  const meanDeviation = (sum(deviations) + zeros * Math.abs(median)) / (values.length + zeros);
  const medianDeviation = medianWith(deviations, Math.abs(median), zeros);
  return [median, medianDeviation / NORMAL_MEDIAN_DEVIATION || meanDeviation / NORMAL_MEAN_DEVIATION];
}

/** The median of `values`, which it sorts, together with `copies` copies of `extra`. */
function medianWith(values: Float64Array, extra: number, copies: number): number {
  const below = values.sort().findLastIndex((value) => value < extra) + 1;
  const at = (rank: number): number =>
    rank < below ? values[rank] : rank < below + copies ? extra : values[rank - copies];
  const count = values.length + copies;
  return at(Math.floor((count - 1) / 2)) / 2 + at(Math.floor(count / 2)) / 2;
}
