import { inputError, plural, type DendrogramClustering } from '@kdd/core';
import { anyObjects, type Algorithm, type AlgorithmContext } from '@kdd/database';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from '../../density/define-clustering.js';
import { clustersAt } from './clusters.js';
import { innerAlgorithm, nodesBy } from './inner-algorithm.js';
import type { Nodes } from './nodes.js';

const PACKAGE = 'clustering.hierarchical.extraction';
const NUMBER_HELP = 'The number of clusters. There are more if merges tie in height at the cut.';
const HEIGHT_HELP =
  'Merges below this height are kept. It is in the units of the distance, so squared for a squared one.';

const common = {
  reference: 'Jain and Dubes: Algorithms for Clustering Data, 1988',
  cost: 'Time and memory are linear in n, besides those of the inner algorithm.',
  input: anyObjects,
};

/** The options that all cuts have. */
const cutOptions = {
  algorithm: componentOption('algorithm', innerAlgorithm),
  nested: option(
    'hierarchical.hierarchy',
    z.boolean().default(false),
    'Also list the merges above the cut, as clusters without rows of their own that are the parents of the others.',
  ),
};

interface Cut {
  readonly algorithm: Algorithm;
  readonly nested: boolean;
}

/** Cuts a dendrogram into a number of clusters. */
export const CutDendrogramByNumberOfClusters = defineClustering({
  ...common,
  name: `${PACKAGE}.CutDendrogramByNumberOfClusters`,
  summary: 'Cuts a dendrogram into a given number of clusters, by undoing its last merges.',
  description: 'A single row is a cluster of size 1, not noise.',
  options: { ...cutOptions, minClusters: option('hierarchical.minclusters', z.int().min(1), NUMBER_HELP) },
  run: (options, context) => cutByNumber(options, options.minClusters, context),
});

/** Cuts a dendrogram at a height. */
export const CutDendrogramByHeight = defineClustering({
  ...common,
  name: `${PACKAGE}.CutDendrogramByHeight`,
  summary: 'Cuts a dendrogram at a given height.',
  description:
    'As in ELKI, the top merge is always undone, and a single row is a cluster of size 1, not noise. ' +
    'Where heights fall, a merge is kept only if all merges inside it are.',
  options: { ...cutOptions, threshold: option('hierarchical.threshold', z.number().min(0), HEIGHT_HELP) },
  run: (options, context) => cutByHeight(options, options.threshold, context),
});

/** Both cuts in one class, as ELKI 0.7.1 has them. */
export const ExtractFlatClusteringFromHierarchy = defineClustering({
  ...common,
  name: `${PACKAGE}.ExtractFlatClusteringFromHierarchy`,
  summary: "Cuts a dendrogram by number or by height: ELKI 0.7.1's one class for both cuts.",
  options: {
    ...cutOptions,
    mode: option(
      'hierarchical.threshold-mode',
      z.enum(['BY_MINCLUSTERS', 'BY_THRESHOLD', 'NO_THRESHOLD']).optional(),
      'The kind of cut; by default, the one whose option is given. NO_THRESHOLD undoes every merge.',
    ),
    minClusters: option('hierarchical.minclusters', z.int().min(1).optional(), NUMBER_HELP),
    threshold: option('hierarchical.threshold', z.number().min(0).optional(), HEIGHT_HELP),
  },
  check({ mode, minClusters, threshold }) {
    const [byNumber, byHeight] = [minClusters !== undefined, threshold !== undefined];
    if (mode === 'NO_THRESHOLD') {
      return byNumber || byHeight
        ? `${mode} takes neither -hierarchical.minclusters nor -hierarchical.threshold.`
        : undefined;
    }
    if (byNumber === byHeight) return 'Give either -hierarchical.minclusters or -hierarchical.threshold.';
    if (mode === undefined || byNumber === (mode === 'BY_MINCLUSTERS')) return undefined;
    return `${mode} takes -hierarchical.${byNumber ? 'threshold' : 'minclusters'}.`;
  },
  run: ({ minClusters, threshold, ...cut }, context) =>
    threshold === undefined
      ? cutByNumber(cut, minClusters ?? context.relation.size, context)
      : cutByHeight(cut, threshold, context),
});

async function cutByNumber(cut: Cut, wanted: number, context: AlgorithmContext): Promise<DendrogramClustering> {
  const { relation, warn } = context;
  if (wanted > relation.size) {
    throw inputError(`${plural(relation.size, 'object')} cannot be cut into ${plural(wanted, 'cluster')}.`, {
      place: { file: relation.source.name },
      remedy: `Choose a -hierarchical.minclusters of at most ${relation.size}.`,
    });
  }
  const nodes = await nodesBy(cut.algorithm, context);
  const { linkage } = nodes.dendrogram;
  let kept = relation.size - wanted;
  while (wanted > 1 && kept > 0 && linkage[kept - 1][2] === linkage[kept][2]) kept--;
  if (relation.size - kept > wanted) {
    warn(
      `The cut gives ${plural(relation.size - kept, 'cluster')}, not ${wanted}, as merges tie at height ${linkage[kept][2]}.`,
    );
  }
  return clustersAt(
    relation,
    nodes,
    markTops(nodes, cut, (node) => node >= nodes.leafCount + kept),
  );
}

async function cutByHeight(cut: Cut, threshold: number, context: AlgorithmContext): Promise<DendrogramClustering> {
  const { relation, warn } = context;
  const nodes = await nodesBy(cut.algorithm, context);
  const { levels, root, leafCount } = nodes;
  if (leafCount > 1 && levels[root] < threshold) {
    warn(
      `All merges are below -hierarchical.threshold. The top one, at height ${nodes.heightOf(root)}, is undone nonetheless.`,
    );
  }
  return clustersAt(
    relation,
    nodes,
    markTops(nodes, cut, (node) => node === root || levels[node] >= threshold),
  );
}

/** Marks the nodes that are left on top when some merges are undone and, for a nested result, those merges. */
function markTops(
  { parents, root, leafCount }: Nodes,
  { nested }: Cut,
  isUndone: (node: number) => boolean,
): Uint8Array {
  return new Uint8Array(root + 1).map((_, node) =>
    Number(node >= leafCount && isUndone(node) ? nested : node === root || isUndone(parents[node])),
  );
}
