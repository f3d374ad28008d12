// The variants that give Lloyd's partition. Their steps are apart from them, so that worker threads need no zod.
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { compareStep } from './steps/compare-means.js';
import { elkanStep, simplifiedElkanStep } from './steps/elkan.js';
import { exponionStep } from './steps/exponion.js';
import { hamerlyStep } from './steps/hamerly.js';
import { filteringJob } from './steps/kd-filtering.js';
import { pruningJob } from './steps/kd-pruning.js';
import { kdStep } from './steps/kd-walk.js';
import { lloydStep } from './steps/lloyd.js';
import { shallotStep } from './steps/shallot.js';
import { sortStep } from './steps/sort-means.js';
import { yinYangStep } from './steps/yin-yang.js';
import { defineVariant, kMeansOptions, varianceOption } from './variant.js';

const boundsOptions = { ...kMeansOptions, varstat: varianceOption() };

const treeOptions = {
  ...kMeansOptions,
  split: option(
    'kmeans.kdtree.split',
    z.enum(['MIDPOINT', 'MEDIAN', 'MEAN']).default('MIDPOINT'),
    "Where a box's longest side is cut.",
  ),
  leafSize: option('kmeans.kdtree.leafsize', z.int().min(1).default(5), 'Most rows in a leaf.'),
};

const LLOYD = 'Lloyd, Least Squares Quantization in PCM, IEEE Transactions on Information Theory 28, 1982.';
const NEWLING = 'Newling and Fleuret, Fast k-means with Accurate Bounds, ICML 2016.';
const PHILLIPS = 'Phillips, Acceleration of k-means and Related Clustering Algorithms, ALENEX 2002.';
const FULL_PASSES = 'Time: rows × k × features for each pass. Memory: linear in the data, plus k × features.';
const AT_MOST_LLOYD = "Time: at most Lloyd's";

/** The standard k-means: assigns all rows, updates all means, and repeats. */
export const LloydKMeans = defineVariant({
  name: 'clustering.kmeans.LloydKMeans',
  aliases: ['lloyd', 'forgy', 'clustering.kmeans.KMeansLloyd'],
  summary: 'The standard k-means: assigns all rows, updates all means, and repeats.',
  reference: LLOYD,
  cost: FULL_PASSES,
  options: kMeansOptions,
  step: lloydStep,
});

/** ELKI's name for Lloyd's k-means on all threads. */
export const ParallelLloydKMeans = defineVariant({
  name: 'clustering.kmeans.parallel.ParallelLloydKMeans',
  aliases: ['parallellloyd'],
  summary: "Lloyd's k-means with each pass spread over all threads, as LloydKMeans also is.",
  reference: LLOYD,
  cost: FULL_PASSES,
  options: kMeansOptions,
  step: lloydStep,
});

/** Exact k-means with two bounds per row. */
export const HamerlyKMeans = defineVariant({
  name: 'clustering.kmeans.HamerlyKMeans',
  aliases: ['hamerly', 'clustering.kmeans.KMeansHamerly'],
  summary: 'Exact k-means that skips rows by one upper and one lower bound each.',
  reference: 'Hamerly, Making k-means Even Faster, SDM 2010.',
  cost: `${AT_MOST_LLOYD}, plus k² × features for each pass. Memory: 16 bytes a row.`,
  needs: 'metric',
  options: boundsOptions,
  step: hamerlyStep,
});

/** Exact k-means with k + 1 bounds per row and the distances between the centres. */
export const ElkanKMeans = defineVariant({
  name: 'clustering.kmeans.ElkanKMeans',
  aliases: ['elkan', 'clustering.kmeans.KMeansElkan'],
  summary: 'Exact k-means with a bound for each row and centre, and the distances between the centres.',
  reference: 'Elkan, Using the Triangle Inequality to Accelerate k-Means, ICML 2003.',
  cost: `${AT_MOST_LLOYD}, plus k² × features for each pass. Memory: 8 × k × (rows + k) bytes.`,
  needs: 'metric',
  options: boundsOptions,
  step: elkanStep,
});

/** Exact k-means with k + 1 bounds per row. */
export const SimplifiedElkanKMeans = defineVariant({
  name: 'clustering.kmeans.SimplifiedElkanKMeans',
  aliases: ['simplifiedelkan'],
  summary: 'Exact k-means with a bound for each row and centre; good for many features.',
  reference: NEWLING,
  cost: `${AT_MOST_LLOYD}. Memory: 8 × k × rows bytes.`,
  needs: 'metric',
  options: boundsOptions,
  step: simplifiedElkanStep,
});

/** Exact k-means with a bound per row and group of centres. */
export const YinYangKMeans = defineVariant({
  name: 'clustering.kmeans.YinYangKMeans',
  aliases: ['yinyang'],
  summary: 'Exact k-means with a bound for each row and group of centres.',
  reference:
    'Ding, Zhao, Shen, Musuvathi and Mytkowicz, Yinyang K-Means: A Drop-In Replacement of the Classic K-Means with ' +
    'Consistent Speedup, ICML 2015.',
  cost: `${AT_MOST_LLOYD}. Memory: 8 × groups × rows bytes.`,
  needs: 'metric',
  options: {
    ...kMeansOptions,
    groups: option(
      'kmeans.yinyang.t',
      z.int().min(1).optional(),
      'Number of groups of centres, at most k. By default k / 10, or k / 2 up to k = 10.',
    ),
  },
  step: (run, { groups }) => yinYangStep(run, groups),
});

/** Hamerly's k-means, searching only near a row's centre. */
export const ExponionKMeans = defineVariant({
  name: 'clustering.kmeans.ExponionKMeans',
  aliases: ['exponion'],
  summary: "Exact k-means with Hamerly's bounds that searches only a ball around a row's centre.",
  reference: NEWLING,
  cost: `${AT_MOST_LLOYD}, plus k² × features for each pass. Memory: 16 × rows + 12 × k² bytes.`,
  needs: 'metric',
  options: boundsOptions,
  step: exponionStep,
});

/** Exponion with a ball that shrinks during the search. */
export const ShallotKMeans = defineVariant({
  name: 'clustering.kmeans.ShallotKMeans',
  aliases: ['shallot'],
  summary: "Exact k-means like Exponion, which also remembers each row's second centre.",
  reference: 'Borgelt, Even Faster Exact k-Means Clustering, IDA 2020.',
  cost: `${AT_MOST_LLOYD}, plus k² × features for each pass. Memory: 20 × rows + 12 × k² bytes.`,
  needs: 'metric',
  options: boundsOptions,
  step: shallotStep,
});

/** Exact k-means that skips centres by their distances from each other. */
export const CompareMeans = defineVariant({
  name: 'clustering.kmeans.CompareMeans',
  aliases: ['clustering.kmeans.KMeansCompare'],
  summary: 'Exact k-means that skips centres by their distances from each other.',
  reference: PHILLIPS,
  cost: `${AT_MOST_LLOYD}, plus k² × features for each pass. Memory: 8 × k² bytes.`,
  needs: 'metric',
  options: kMeansOptions,
  step: compareStep,
});

/** Exact k-means that tries the centres from near to far. */
export const SortMeans = defineVariant({
  name: 'clustering.kmeans.SortMeans',
  aliases: ['clustering.kmeans.KMeansSort'],
  summary: "Exact k-means that tries the centres by their distance from a row's own, and stops early.",
  reference: PHILLIPS,
  cost: `${AT_MOST_LLOYD}, plus k² × features for each pass. Memory: 12 × k² bytes.`,
  needs: 'metric',
  options: kMeansOptions,
  step: sortStep,
});

const TREE_COST =
  "Time: far below Lloyd's with few features, above it with many. Memory: a few dense copies of the data.";

/** Exact k-means on a k-d tree, by least and greatest distances to its boxes. */
export const KDTreePruningKMeans = defineVariant({
  name: 'clustering.kmeans.KDTreePruningKMeans',
  aliases: ['kdtreepruning'],
  summary: 'Exact k-means that assigns whole boxes of a k-d tree, by their least and greatest distances.',
  reference: 'Alsabti, Ranka and Singh, An Efficient k-Means Clustering Algorithm, IPPS/SPDP Workshops 1998.',
  cost: TREE_COST,
  needs: 'euclidean',
  options: treeOptions,
  step: (run, settings) => kdStep(run, pruningJob, settings),
});

/** Exact k-means on a k-d tree, by the planes between the centres. */
export const KDTreeFilteringKMeans = defineVariant({
  name: 'clustering.kmeans.KDTreeFilteringKMeans',
  aliases: ['kdtreefiltering'],
  summary: 'Exact k-means that assigns whole boxes of a k-d tree, by the planes between the centres.',
  reference:
    'Kanungo, Mount, Netanyahu, Piatko, Silverman and Wu, An Efficient k-Means Clustering Algorithm: Analysis and ' +
    'Implementation, IEEE TPAMI 24, 2002.',
  cost: TREE_COST,
  needs: 'euclidean',
  options: treeOptions,
  step: (run, settings) => kdStep(run, filteringJob, settings),
});
