import { expect, it } from 'vitest';
import { adjustedRandIndex, contingencyOf, normalizedMutualInformation } from './contingency.js';

// The expected values are scikit-learn's.
it.each([
  [[0, 0, 1, 1, 2, 2, 2, -1], [0, 0, 0, 1, 1, 2, 2, 2], 0.5577965290899927, 0.15789473684210525],
  [[0, 1, 0, 1], [0, 0, 1, 1], 0.0, -0.5],
  [[1, 1, 0], [0, 0, 1], 1.0, 1.0],
  [[0, 0, 0], [0, 0, 0], 1.0, 1.0],
  [[0, 0, 0, 0], [0, 0, 1, 1], 0.0, 0.0],
])('scores %j against %j', (clusters, classes, nmi, ari) => {
  const table = contingencyOf(clusters, classes);
  expect(normalizedMutualInformation(table)).toBeCloseTo(nmi, 12);
  expect(adjustedRandIndex(table)).toBeCloseTo(ari, 12);
});
