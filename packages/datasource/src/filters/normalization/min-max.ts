import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from '../filter.js';
import { applyScaling, fitScaling, givenScaling, rangeOf, scalingSchema, type Estimate } from './scaling.js';

const bounds = z.array(z.number()).min(1).optional();

const between = (least: number, most: number): Estimate => [least, most - least];

/** Maps each feature to the range from 0 to 1. */
export const AttributeWiseMinMaxNormalization = defineFilter({
  name: 'normalization.columnwise.AttributeWiseMinMaxNormalization',
  aliases: ['norm', 'normalize', 'minmax'],
  summary: 'Maps each feature to the range from 0 to 1.',
  description:
    'A constant feature becomes 0. New rows are not clipped. Sparse data stays sparse if every minimum is 0.',
  cost: 'Linear in the stored values.',
  options: {
    min: option(
      'normalize.min',
      bounds,
      "The value that becomes 0, per feature or one for all; by default the data's minimum.",
    ),
    max: option(
      'normalize.max',
      bounds,
      "The value that becomes 1, per feature or one for all; by default the data's maximum.",
    ),
  },
  check({ min = [], max = [] }) {
    if (min.length !== max.length) return 'normalize.min and normalize.max go together, with as many values each.';
    return min.some((least, at) => least > max[at]) ? 'normalize.min must not be above normalize.max.' : undefined;
  },
  state: scalingSchema,
  fit({ min, max }, context) {
    if (!min || !max) return fitScaling((sample) => between(...rangeOf(sample)), context);
    const ranges = min.map((least, at) => between(least, max[at]));
    return givenScaling(ranges, '-normalize.min and -normalize.max', context.bundle);
  },
  apply: applyScaling,
});
