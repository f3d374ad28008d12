import { anyObjects, Database, defineIndex, type Index } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { InMemoryInvertedIndex } from '../inverted/inverted-index.js';
import { MemoryKDTree } from '../kd/kd-trees.js';
import { VPTree } from '../metric/vp-tree.js';
import { BlockedScan } from '../scan/blocked-scan.js';

/** One for an algorithm whose k does not count the object, and one that shows whether the k-th is tied. */
const SPARE_NEIGHBOURS = 2;

/** Every object's nearest neighbours, computed in advance. */
export const MaterializeKNNPreprocessor = defineIndex({
  name: 'preprocessed.knn.MaterializeKNNPreprocessor',
  aliases: ['materialize'],
  summary: "Computes every object's k nearest in advance, and answers kNN and reverse kNN queries from those lists.",
  description: 'The lists are found with whichever index suits the data. A query for more neighbours goes elsewhere.',
  reference: 'Breunig, Kriegel, Ng and Sander: LOF: identifying density-based local outliers. SIGMOD 2000',
  cost: 'Building takes one kNN query an object. Memory: 12·n·k bytes.',
  input: anyObjects,
  options: {
    k: option(
      'materialize.k',
      z.int().min(1),
      'The largest k to serve, whether or not that k counts the object itself.',
    ),
    distance: distanceOption({ flag: 'materialize.distance', help: 'The one distance that the lists are for.' }),
  },
  async build({ k, distance }, context): Promise<Index> {
    const { data, rows, source, size } = context.relation;
    // The relation's own database is busy building this index.
    const automatic = [MemoryKDTree, BlockedScan, InMemoryInvertedIndex, VPTree];
    const finder = new Database({ data, rows, source }, { automatic, context });
    const table = await finder.relation.knn(distance).table(Math.min(size, k + SPARE_NEIGHBOURS));
    await finder.close();
    return {
      serves: (request) => request.distance.key === distance.key && request.k !== undefined && request.k <= table.k,
      nearestTable: () => table,
      search({ queries }) {
        if (queries !== data) return undefined;
        return (query, collector) => {
          for (let i = query * table.k; i < (query + 1) * table.k && table.distances[i] <= collector.limit; i++) {
            collector.offer(table.ids[i], table.distances[i]);
          }
        };
      },
    };
  },
});
