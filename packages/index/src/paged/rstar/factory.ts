import { defineIndex, denseVectors } from '@kdd/database';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { treeIndexOptions } from '../page-files.js';
import { bulkSplitKind } from './bulk.js';
import { CombinedInsertionStrategy, insertionStrategyKind } from './insertion.js';
import { R_STAR_PAPER } from './names.js';
import { LimitedReinsertOverflowTreatment, overflowTreatmentKind } from './overflow.js';
import { RStarTree } from './r-star-tree.js';
import { splitStrategyKind, TopologicalSplitter } from './split.js';

/** The R*-tree: nested boxes on pages, in memory or in a file. */
export const RStarTreeFactory = defineIndex({
  name: 'tree.spatial.rstarvariants.rstar.RStarTreeFactory',
  aliases: ['rstar', 'r*', 'RStarTree'],
  summary: 'The R*-tree: nested boxes on pages, in memory or in a file, for vectors of few dimensions.',
  description:
    'It serves every distance that has a bound to a box, such as the Minkowski distances, and follows inserts and deletes. A bulk load (-spatial.bulkstrategy str) is far quicker than inserting row by row.',
  reference: R_STAR_PAPER,
  cost: 'O(n log n) time to build. The pages take 1 to 1.5 times 8·(d + 1) bytes per row.',
  input: denseVectors,
  options: {
    ...treeIndexOptions,
    insertion: componentOption('rtree.insertionstrategy', {
      kind: insertionStrategyKind,
      default: CombinedInsertionStrategy,
      help: 'How the subtree for a new entry is chosen.',
    }),
    split: componentOption('rtree.splitstrategy', {
      kind: splitStrategyKind,
      default: TopologicalSplitter,
      help: 'How an overfull node is divided.',
    }),
    minimumFill: option(
      'rtree.minimum-fill',
      z.number().gt(0).max(0.5).default(0.4),
      'The share of a node that is always filled.',
    ),
    overflow: componentOption('rtree.overflowtreatment', {
      kind: overflowTreatmentKind,
      default: LimitedReinsertOverflowTreatment,
      help: 'What is tried before an overfull node is split.',
    }),
    bulk: componentOption('spatial.bulkstrategy', {
      kind: bulkSplitKind,
      optional: true,
      help: 'How to load all rows at once. Without it they are inserted one by one.',
    }),
  },
  build: (options, context) => new RStarTree(options, context.relation).open(context),
});
