import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineBuiltInDistance } from './distance.js';
import { recipe } from './portable.js';

/** The straight-line distance. */
export const EuclideanDistance = defineBuiltInDistance({
  name: 'minkowski.EuclideanDistance',
  aliases: ['euclidean', 'euclid', 'l2', 'minkowski.EuclideanDistanceFunction'],
  summary: 'The straight-line distance.',
  recipe: () => recipe('minkowski', 2),
});

/** ELKI's name for the Euclidean distance on sparse vectors. */
export const SparseEuclideanDistance = defineBuiltInDistance({
  name: 'minkowski.SparseEuclideanDistance',
  aliases: ['minkowski.SparseEuclideanDistanceFunction'],
  summary: 'The same as EuclideanDistance, which also keeps sparse vectors sparse.',
  recipe: () => recipe('minkowski', 2),
});

/** The sum of the squared differences. */
export const SquaredEuclideanDistance = defineBuiltInDistance({
  name: 'minkowski.SquaredEuclideanDistance',
  aliases: ['squaredeuclidean', 'sqeuclidean', 'minkowski.SquaredEuclideanDistanceFunction'],
  summary: 'The sum of the squared differences.',
  description: 'Radii and heights are in its units, so they are squared too.',
  recipe: () => recipe('squaredEuclidean'),
});

/** The sum of the absolute differences. */
export const ManhattanDistance = defineBuiltInDistance({
  name: 'minkowski.ManhattanDistance',
  aliases: ['manhattan', 'taxicab', 'cityblock', 'l1', 'minkowski.ManhattanDistanceFunction'],
  summary: 'The sum of the absolute differences.',
  recipe: () => recipe('minkowski', 1),
});

/** The largest absolute difference. */
export const MaximumDistance = defineBuiltInDistance({
  name: 'minkowski.MaximumDistance',
  aliases: ['maximum', 'max', 'chebyshev', 'minkowski.MaximumDistanceFunction'],
  summary: 'The largest absolute difference in any feature.',
  recipe: () => recipe('minkowski', Infinity),
});

/** The Minkowski distance of any order. */
export const LPNormDistance = defineBuiltInDistance({
  name: 'minkowski.LPNormDistance',
  aliases: ['lp', 'minkowski', 'p', 'minkowski.LPNormDistanceFunction'],
  summary: 'The p-th root of the sum of the absolute differences to the power p.',
  options: { p: option('lpnorm.p', z.number().positive(), 'The order: 1 is Manhattan, 2 is Euclidean.') },
  recipe: ({ p }) => recipe('minkowski', p),
});

/** The Euclidean distance with a weight on each feature. */
export const WeightedEuclideanDistance = defineBuiltInDistance({
  name: 'minkowski.WeightedEuclideanDistance',
  aliases: ['weightedeuclidean', 'minkowski.WeightedEuclideanDistanceFunction'],
  summary: 'The root of the weighted sum of the squared differences.',
  options: {
    weights: option('distance.weights', z.array(z.number().min(0)).min(1), 'One weight per feature, on its square.'),
  },
  recipe: ({ weights }) => recipe('weightedEuclidean', weights),
});
