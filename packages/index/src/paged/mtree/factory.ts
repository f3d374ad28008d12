import { anyObjects, defineIndex } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { componentOption } from '@kdd/parameters';
import { treeIndexOptions } from '../page-files.js';
import { MTree } from './m-tree.js';
import { mTreeInsertKind, M_TREE_PAPER, MinimumEnlargementInsert, MLBDistSplit, mTreeSplitKind } from './strategies.js';

/** The M-tree: nested balls on pages, in memory or in a file. */
export const MTreeFactory = defineIndex({
  name: 'tree.metrical.mtreevariants.mtree.MTreeFactory',
  aliases: ['mtree', 'm'],
  summary: 'The M-tree: nested balls on pages, in memory or in a file, for any objects under one metric.',
  description:
    'It serves only the distance that it is built for, and follows inserts and deletes. Unlike in the paper, the objects that a split promotes only divide the node: each half is then routed by a member that covers it with a smaller radius, if one is found.',
  reference: M_TREE_PAPER,
  cost: 'O(n log n) distances to build. The pages take about 30 bytes per row.',
  input: anyObjects,
  options: {
    ...treeIndexOptions,
    distance: distanceOption({ flag: 'mtree.distancefunction', help: 'The metric that the tree is built for.' }),
    split: componentOption('mtree.split', {
      kind: mTreeSplitKind,
      default: MLBDistSplit,
      help: 'How the two objects that divide an overfull node are chosen.',
    }),
    insertion: componentOption('mtree.insert', {
      kind: mTreeInsertKind,
      default: MinimumEnlargementInsert,
      help: 'How the subtree for a new object is chosen.',
    }),
  },
  check: ({ distance }) =>
    distance.metric
      ? undefined
      : `${distance.definition.name} is not a metric. Choose another -mtree.distancefunction, or leave out -db.index.`,
  build: (options, context) => new MTree(options, context.relation, context.random('mtree')).open(context),
});
