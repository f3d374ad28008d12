import { SquaredEuclideanDistance } from '@kdd/distance';
import { defineLinkage } from './linkage.js';

const SOKAL =
  'Sokal and Michener: A statistical method for evaluating systematic relationships. University of Kansas Science Bulletin 38, 1958';
const GOWER = 'Gower: A comparison of some methods of cluster analysis. Biometrics 23(4), 1967';
const cost = 'Constant time for each updated distance.';
const AS_GIVEN =
  'The formula is applied to the distances as they are, and has its geometric meaning only for squared Euclidean ' +
  'ones. A merge can be lower than the one before it.';

/** The distance between the nearest members of two clusters. */
export const SingleLinkage = defineLinkage({
  name: 'SingleLinkage',
  aliases: ['single-link', 'single', 'slink', 'nearest', 'nearest-neighbor', 'SingleLinkageMethod'],
  summary: 'Clusters are as far apart as their nearest members. It follows chains of any shape.',
  reference:
    'Florek, Łukaszewicz, Perkal, Steinhaus and Zubrzycki: Sur la liaison et la division des points d’un ensemble fini. Colloquium Mathematicum 2, 1951',
  cost,
  reducible: true,
  update: () => (toA, toB) => Math.min(toA, toB),
});

/** The distance between the farthest members of two clusters. */
export const CompleteLinkage = defineLinkage({
  name: 'CompleteLinkage',
  aliases: ['complete', 'clink', 'complete-link', 'farthest-neighbor', 'CompleteLinkageMethod'],
  summary: 'Clusters are as far apart as their farthest members. It keeps their diameters small.',
  reference:
    'Sørensen: A method of establishing groups of equal amplitude in plant sociology. Biologiske Skrifter 5(4), 1948',
  cost,
  reducible: true,
  update: () => (toA, toB) => Math.max(toA, toB),
});

/** The mean distance between the members of two clusters (UPGMA). */
export const GroupAverageLinkage = defineLinkage({
  name: 'GroupAverageLinkage',
  aliases: ['upgma', 'average', 'average-link', 'average-linkage', 'GroupAverageLinkageMethod'],
  summary: 'Clusters are as far apart as their members are on average (UPGMA).',
  reference: SOKAL,
  cost,
  reducible: true,
  update({ sizeA, sizeB }) {
    return (toA, toB) => (sizeA * toA + sizeB * toB) / (sizeA + sizeB);
  },
});

/** The mean of the distances to a cluster's two parts (WPGMA). */
export const WeightedAverageLinkage = defineLinkage({
  name: 'WeightedAverageLinkage',
  aliases: ['wpgma', 'weighted', 'WeightedAverageLinkageMethod'],
  summary: 'The distance to a cluster is the mean of those to its two parts, whatever their sizes (WPGMA).',
  reference: SOKAL,
  cost,
  reducible: true,
  update: () => (toA, toB) => (toA + toB) / 2,
});

/** Merges the clusters whose union adds least to the sum of squares. */
export const WardLinkage = defineLinkage({
  name: 'WardLinkage',
  aliases: ['ward', 'missq', 'WardLinkageMethod'],
  summary: 'Merges the clusters whose union adds least to the sum of squares. It favours compact ones of like size.',
  description:
    'Under the squared Euclidean distance, its default, a height is twice the increase in the sum of squares. ' +
    "Under the Euclidean distance it is the root of that, which is SciPy's height; the merges are the same.",
  reference: 'Ward: Hierarchical grouping to optimize an objective function. JASA 58(301), 1963',
  cost,
  reducible: true,
  squares: true,
  defaultDistance: SquaredEuclideanDistance,
  update({ sizeA, sizeB, between }) {
    return (toA, toB, size) => ((sizeA + size) * toA + (sizeB + size) * toB - size * between) / (sizeA + sizeB + size);
  },
});

/** The distance between the means of two clusters (UPGMC). */
export const CentroidLinkage = defineLinkage({
  name: 'CentroidLinkage',
  aliases: ['centroid', 'upgmc', 'CentroidLinkageMethod'],
  summary: 'Clusters are as far apart as their means (UPGMC).',
  description: `${AS_GIVEN} The default distance is the squared Euclidean one.`,
  reference: GOWER,
  cost,
  defaultDistance: SquaredEuclideanDistance,
  update({ sizeA, sizeB, between }) {
    const [shareA, shareB] = [sizeA / (sizeA + sizeB), sizeB / (sizeA + sizeB)];
    return (toA, toB) => shareA * toA + shareB * toB - shareA * shareB * between;
  },
});

/** The distance between centres that lie halfway between those of a cluster's parts (WPGMC). */
export const MedianLinkage = defineLinkage({
  name: 'MedianLinkage',
  aliases: ['wpgmc', 'weighted-centroid', 'median', 'MedianLinkageMethod'],
  summary: "A merged cluster's centre lies halfway between those of its parts, whatever their sizes (WPGMC).",
  description: `${AS_GIVEN} As in ELKI, the default distance is the plain Euclidean one: for SciPy's merges, choose the squared one.`,
  reference: GOWER,
  cost,
  update({ between }) {
    return (toA, toB) => (toA + toB) / 2 - between / 4;
  },
});
