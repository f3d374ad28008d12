import { clustering, isClusterOrderResult, KddError, type ClusteringResult, type ClusterOrderResult } from '@kdd/core';
import { algorithmKind, anyObjects } from '@kdd/database';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from '../define-clustering.js';
import { warnIfTrivial } from '../doubts.js';
import { nest, type XiModel } from './nesting.js';
import { MIN_PTS_FLAG, OPTICSHeap } from './optics.js';
import { findValleys, type Plot, type SteepArea } from './valleys.js';

/** Nested clusters, and the order that they were found in. */
export interface XiResult extends ClusteringResult<XiModel> {
  readonly clusterOrder: ClusterOrderResult;
  /** With `keepSteep`. */
  readonly steepAreas?: readonly SteepArea[];
}

/** Extracts nested clusters from an OPTICS order. */
export const OPTICSXi = defineClustering({
  name: 'clustering.optics.OPTICSXi',
  aliases: ['clustering.OPTICSXi'],
  summary: 'Finds nested clusters of differing density as the steep-sided valleys of an OPTICS order.',
  description:
    'A cluster spans at least minpts rows. Each row is assigned to its innermost cluster, each cluster names its ' +
    'parent, and rows in no cluster are noise.',
  reference:
    `${OPTICSHeap.definition.reference}; ` +
    'Schubert and Gertz: Improving the cluster structure extracted from OPTICS plots. LWDA 2018',
  cost: 'That of the order, plus time and memory about linear in n.',
  input: anyObjects,
  options: {
    xi: option(
      'opticsxi.xi',
      z.number().min(0).lt(1),
      'The share by which the reachability must fall or rise in one step to be steep. Try 0.05.',
    ),
    algorithm: componentOption('opticsxi.algorithm', {
      kind: algorithmKind,
      preselected: OPTICSHeap,
      help: 'The variant of OPTICS that makes the order.',
    }),
    noCorrect: option(
      'opticsxi.nocorrect',
      z.boolean().default(false),
      'Keep the last rows of a cluster even if they were reached from outside it.',
    ),
    keepSteep: option(
      'opticsxi.keepsteep',
      z.boolean().default(false),
      'List the steep areas in the result. It changes no cluster.',
    ),
  },
  check: ({ algorithm: { definition } }) =>
    Object.values(definition.options).some(({ flag }) => flag === MIN_PTS_FLAG)
      ? undefined
      : `-opticsxi.algorithm must be a variant of OPTICS, such as OPTICSHeap, but ${definition.name} has no -${MIN_PTS_FLAG}.`,
  async run({ algorithm, keepSteep, ...rules }, context): Promise<XiResult> {
    const { relation } = context;
    const clusterOrder = await algorithm.run({ ...context, previous: undefined });
    if (!isClusterOrderResult(clusterOrder)) {
      throw new KddError(
        'KDD_PARAMETER',
        `OPTICSXi needs a cluster order, which ${algorithm.definition.name} does not give.`,
        {
          remedy: 'Use -opticsxi.algorithm OPTICSHeap.',
        },
      );
    }
    const { order, minPts, reachabilities, coreDistances } = clusterOrder;
    const positionOfRow = new Int32Array(reachabilities.length);
    order.forEach((row, position) => (positionOfRow[row] = position));
    const plot = plotOf(clusterOrder, positionOfRow);
    const { valleys, steepAreas } = await findValleys(plot, { ...rules, minPts }, context);
    const { models, clusterAt } = nest(valleys, plot);
    const clusterOf = Int32Array.from(relation.rows, (row) => clusterAt[positionOfRow[row]]);
    const result = clustering(relation, clusterOf, models);
    // Without any core point, OPTICS has already said why.
    if (coreDistances.some(Number.isFinite)) {
      warnIfTrivial(result, context, {
        method: 'OPTICSXi',
        loosen: `a smaller -opticsxi.xi or -${MIN_PTS_FLAG}`,
        split: 'A smaller -opticsxi.xi',
      });
    }
    return { ...result, clusterOrder, ...(keepSteep && { steepAreas }) };
  },
});

function plotOf({ order, reachabilities, predecessors }: ClusterOrderResult, positionOfRow: Int32Array): Plot {
  return {
    heights: Float64Array.from([...order.map((row) => reachabilities[row] ?? Infinity), Infinity]),
    predecessors: Int32Array.from(order, (row) => {
      const predecessor = predecessors[row] ?? -1;
      return predecessor < 0 ? -1 : positionOfRow[predecessor];
    }),
  };
}
