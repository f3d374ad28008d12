import { expect, it } from 'vitest';
import { allocateWithin } from './memory-limits.js';

const need = { what: 'The table', bytes: 6.4e9, remedy: 'Use less.' };
const failing = () => new Float64Array(-1);

it('refuses a need past its limit without allocating', () => {
  expect(() => allocateWithin({ ...need, limit: 2 ** 27, fitting: '9 rows' }, failing)).toThrow(
    'The table would take 6.4 GB; the limit is 134 MB (9 rows). Use less.',
  );
});

it('allocates up to the limit, and explains a failure', () => {
  expect(allocateWithin({ ...need, limit: need.bytes }, () => 'made')).toBe('made');
  expect(() => allocateWithin({ ...need, limit: need.bytes }, failing)).toThrow(
    'The table would take 6.4 GB, which is more than is free. Use less.',
  );
});
