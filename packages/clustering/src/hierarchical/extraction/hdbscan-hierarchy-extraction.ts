import { formatCount, perInputRow, plural, type HDBSCANResult } from '@kdd/core';
import { anyObjects, type AlgorithmContext } from '@kdd/database';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from '../../density/define-clustering.js';
import { leavesById } from '../dendrogram.js';
import { HDBSCANLinearMemory } from '../single-link/hdbscan-linear-memory.js';
import { clustersAt } from './clusters.js';
import { condense, gloshOf, mostStable } from './condensed-tree.js';
import { innerAlgorithm, nodesBy } from './inner-algorithm.js';
import type { Nodes } from './nodes.js';

export const CAMPELLO_2015 =
  'Campello, Moulavi, Zimek and Sander: Hierarchical density estimates for data clustering, visualization, and outlier detection. ACM TKDD 10(1), 2015';
export const MIN_SIZE_HELP =
  'The fewest objects in a cluster. A smaller part that splits off only shrinks its cluster.';

/** Takes the most stable clusters from a dendrogram, as HDBSCAN* does. */
export const HDBSCANHierarchyExtraction = defineClustering({
  name: 'clustering.hierarchical.extraction.HDBSCANHierarchyExtraction',
  summary: 'Takes the most stable clusters from any dendrogram, calls the rest noise, and gives GLOSH outlier scores.',
  description:
    'Stability is the excess of mass, with 1 / height as the density. The whole data is never chosen as a cluster. ' +
    'Merges of one height count as one, so the order of the rows changes nothing.',
  reference: CAMPELLO_2015,
  cost: 'Time and memory are linear in n, besides those of the inner algorithm.',
  input: anyObjects,
  options: {
    algorithm: componentOption('algorithm', { ...innerAlgorithm, preselected: HDBSCANLinearMemory }),
    minClusterSize: option('hdbscan.minclsize', z.int().min(1).default(1), MIN_SIZE_HELP),
    nested: option(
      'hdbscan.hierarchical',
      z.boolean().default(false),
      'Nest the clusters in one for the whole data, whose own rows are the noise.',
    ),
  },
  run: async ({ algorithm, ...options }, context) => extractStable(await nodesBy(algorithm, context), options, context),
});

export function extractStable(
  nodes: Nodes,
  { minClusterSize, nested = false }: { readonly minClusterSize: number; readonly nested?: boolean },
  { relation, warn }: AlgorithmContext,
): HDBSCANResult {
  const tree = condense(nodes, minClusterSize);
  const chosen = mostStable(tree);
  const marked = new Uint8Array(nodes.root + 1);
  for (const { node } of chosen) marked[node] = 1;
  if (nested) marked[nodes.root] = 1;

  // The root is never chosen, so there is no case of a single cluster: it shows as no cluster at all.
  if (chosen.length === 0) {
    warn(
      `HDBSCAN* found only noise: the data never splits into two parts of ${plural(minClusterSize, 'object')} or more. ` +
        'It may be one cluster. Otherwise try a smaller -hdbscan.minclsize or -hdbscan.minPts, and check that the features are on one scale.',
    );
  }
  const infinite = chosen.filter(({ stability }) => stability === Infinity).length;
  if (infinite > 0) {
    warn(
      `Duplicate rows make ${formatCount(infinite)} of ${plural(chosen.length, 'cluster')} infinitely dense, so no larger cluster ` +
        'around them can be chosen. If that is not wanted, set -hdbscan.minPts above the number of equal rows, or remove them with -dbc.filter dedup.',
    );
  }
  const leafOf = leavesById(relation);
  const { dendrogram, ...clusters } = clustersAt(relation, nodes, marked);
  return { ...clusters, glosh: perInputRow(relation, (id) => gloshOf(tree, leafOf[id])), dendrogram };
}
