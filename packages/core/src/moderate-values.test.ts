import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasModerateValues } from './moderate-values.js';

const isModerate = (values: number[]) =>
  hasModerateValues({ type: 'dense', size: 1, dimensions: values.length, values: Float64Array.from(values) });

it('passes ordinary values, zeros, and tiny values beside ordinary ones', () => {
  expect([[1, -2e30, 3, 4, 5], [0, 0], [1e-300, 1], []].map(isModerate)).toEqual([true, true, true, true]);
});

it('never passes values that cannot be squared', () =>
  fc.assert(
    fc.property(fc.array(fc.double(), { minLength: 1, maxLength: 9 }), (values) => {
      const largest = Math.max(...values.map(Math.abs));
      if (!(largest === 0 || (largest >= 1e-140 && largest <= 1e140))) expect(isModerate(values)).toBe(false);
    }),
  ));
