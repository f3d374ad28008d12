import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineBuiltInDistance } from './distance.js';
import { recipe } from './portable.js';

/** One minus the cosine of the angle. */
export const CosineDistance = defineBuiltInDistance({
  name: 'CosineDistance',
  aliases: ['cosine', 'CosineDistanceFunction'],
  summary: 'One minus the cosine of the angle: 0 for the same direction, 2 for opposite ones.',
  description: 'An all-zero vector is at distance 1 from every other vector, and at 0 from another of its kind.',
  recipe: () => recipe('cosine'),
});

/** The angle between two vectors. */
export const ArcCosineDistance = defineBuiltInDistance({
  name: 'ArcCosineDistance',
  aliases: ['arccos', 'ArcCosineDistanceFunction'],
  summary: 'The angle between two vectors, in radians from 0 to π.',
  description: 'An all-zero vector is at a right angle to every other vector.',
  recipe: () => recipe('arcCosine'),
});

/** One minus Pearson's correlation. */
export const PearsonCorrelationDistance = defineBuiltInDistance({
  name: 'correlation.PearsonCorrelationDistance',
  aliases: ['pearson', 'correlation.PearsonCorrelationDistanceFunction'],
  summary: "One minus Pearson's correlation of two vectors' values, from 0 to 2.",
  description: 'A constant vector is at distance 1 from every other vector, and at 0 from another constant one.',
  recipe: () => recipe('pearson'),
});

/** The sum of the relative differences. */
export const CanberraDistance = defineBuiltInDistance({
  name: 'CanberraDistance',
  aliases: ['canberra', 'CanberraDistanceFunction'],
  summary: 'The sum of |x − y| / (|x| + |y|) over the features that are not zero in both.',
  reference: 'Lance and Williams: Computer programs for hierarchical polythetic classification. Comput. J. 9, 1966',
  recipe: () => recipe('canberra'),
});

/** The summed differences as a share of the summed magnitudes. */
export const BrayCurtisDistance = defineBuiltInDistance({
  name: 'BrayCurtisDistance',
  aliases: ['bray-curtis', 'braycurtis', 'sorensen', 'dice', 'sorensen-dice', 'BrayCurtisDistanceFunction'],
  summary: 'Σ|x − y| / Σ(|x| + |y|), from 0 to 1. It is not a metric.',
  reference: 'Bray and Curtis: An ordination of the upland forest communities of southern Wisconsin. 1957',
  recipe: () => recipe('brayCurtis'),
});

/** The share of the features present in either vector in which they differ. */
export const JaccardSimilarityDistance = defineBuiltInDistance({
  name: 'set.JaccardSimilarityDistance',
  aliases: ['jaccard', 'set.JaccardSimilarityDistanceFunction'],
  summary: 'Of the features that are non-zero in either vector, the share in which they differ.',
  description: 'On bits this is 1 − |A ∩ B| / |A ∪ B|. Other values match only if they are equal.',
  recipe: () => recipe('jaccard'),
});

/** The number of features that differ. */
export const HammingDistance = defineBuiltInDistance({
  name: 'set.HammingDistance',
  aliases: ['hamming', 'set.HammingDistanceFunction'],
  summary: 'The number of features in which two vectors differ.',
  recipe: () => recipe('hamming'),
});

const geoOptions = {
  model: option(
    'geo.model',
    z
      .enum(['SphericalVincentyEarthModel', 'SphericalHaversineEarthModel', 'SphericalCosineEarthModel'])
      .default('SphericalVincentyEarthModel'),
    "ELKI's names for a sphere of radius 6,371,009 m. All give the same great-circle distance here.",
  ),
};

/** Metres over the earth's surface, from latitude and longitude in degrees. */
export const LatLngDistance = defineBuiltInDistance({
  name: 'geo.LatLngDistance',
  aliases: ['latlng', 'haversine', 'geo.LatLngDistanceFunction'],
  summary: "Metres over the earth's surface, from latitude and longitude in degrees, in that order.",
  options: geoOptions,
  recipe: () => recipe('latLng', 0),
});

/** Metres over the earth's surface, from longitude and latitude in degrees. */
export const LngLatDistance = defineBuiltInDistance({
  name: 'geo.LngLatDistance',
  aliases: ['lnglat', 'geo.LngLatDistanceFunction'],
  summary: "Metres over the earth's surface, from longitude and latitude in degrees, in that order.",
  options: geoOptions,
  recipe: () => recipe('latLng', 1),
});

/** The edit distance between strings. */
export const LevenshteinDistance = defineBuiltInDistance({
  name: 'strings.LevenshteinDistance',
  aliases: ['levenshtein', 'strings.LevenshteinDistanceFunction'],
  summary: 'The fewest characters to insert, delete or replace to turn one string into another.',
  reference: 'Levenshtein: Binary codes capable of correcting deletions, insertions and reversals. 1966',
  recipe: () => recipe('levenshtein'),
});

/** Dynamic time warping, for vectors that are time series. */
export const DTWDistance = defineBuiltInDistance({
  name: 'timeseries.DTWDistance',
  aliases: ['dtw', 'timeseries.DTWDistanceFunction'],
  summary: 'Dynamic time warping: the Euclidean distance of two series under their best alignment. Not a metric.',
  reference: 'Berndt and Clifford: Using dynamic time warping to find patterns in time series. KDD Workshop 1994',
  cost: 'Length × band width a pair.',
  options: {
    bandSize: option(
      'edit.bandsize',
      z.number().min(0).optional(),
      'How far the alignment may shift: steps from 1 on, below that a share of the length. By default, any way.',
    ),
  },
  recipe: ({ bandSize }) => recipe('dynamicTimeWarping', bandSize),
});
