import { sharedFloat64, type RunContext } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { CfTree, type CfSettings, type ClusterFeature } from './cf-tree.js';
import { iterate, type Launch } from './driver.js';
import { requireRoom, vectorOf, type Fit, type Problem, type Rows } from './problem.js';
import { chooseCentres } from './seeding.js';
import { lloydStep } from './steps/lloyd.js';
import { defineVariant, kMeansOptions } from './variant.js';

const { k, initialization, maxIterations, restarts } = kMeansOptions;

/** A share of few rows would leave the clusters too little to choose from. */
const LEAST_LEAVES_PER_CLUSTER = 10;

/** Approximate k-means on the summaries in a CF-tree. */
export const BetulaLloydKMeans = defineVariant({
  name: 'clustering.kmeans.BetulaLloydKMeans',
  aliases: ['betula', 'betulalloyd'],
  summary: "Approximate k-means: sums the rows up in a CF-tree, and runs Lloyd's algorithm on the weighted summaries.",
  description: 'The first centres are chosen from the rows, and at the end each row joins its nearest centre.',
  reference:
    'Lang and Schubert, BETULA: Fast Clustering of Large Data with Improved BIRCH CF-Trees, Information Systems 108, 2022.',
  cost: 'Time: rows × features × (branching × depth + k), and Lloyd on the summaries. Memory: the summaries, dense.',
  options: {
    k,
    initialization,
    maxIterations,
    restarts,
    threshold: option('cftree.threshold', z.number().min(0).default(0), 'The largest radius of a summary, at first.'),
    branching: option('cftree.branching', z.int().min(2).max(1024).default(64), 'Most entries in a node of the tree.'),
    maxLeaves: option(
      'cftree.maxleaves',
      z.number().positive().default(0.05),
      'Most summaries, beyond which the threshold is raised: up to 1 a share of the rows, else a count. At least 10 × k.',
    ),
  },
  needs: 'euclidean',
  async step(run, options) {
    const { centres } = await fitSummaries(options, { problem: run.problem, start: run.centres, context: run.context });
    centres.forEach((centre, cluster) => run.setCentre(cluster, centre));
    return { ...lloydStep(run), hasStalled: () => true };
  },
  async fit(options, { problem, context, resumed }) {
    const start = resumed ?? (await chooseCentres(options.initialization, problem, context));
    const { centres, iterations, stopReason } = await fitSummaries(options, { problem, start, context });
    const labelled = await iterate(lloydStep, { problem: { ...problem, maxIterations: 1 }, start: centres, context });
    return { ...labelled, iterations, stopReason };
  },
});

async function fitSummaries(options: CfSettings, { problem, start, context }: Launch): Promise<Fit> {
  const { size, dimensions } = problem.rows;
  const wanted = options.maxLeaves <= 1 ? options.maxLeaves * size : options.maxLeaves;
  const maxLeaves = Math.min(size, Math.max(Math.ceil(wanted), LEAST_LEAVES_PER_CLUSTER * problem.k));
  requireRoom('The CF-tree', [2 * maxLeaves, dimensions], 'Use a smaller -cftree.maxleaves, or -algorithm kmeans.');
  const leaves = await summarise(problem.rows, { ...options, maxLeaves }, context);
  return iterate(lloydStep, { problem: { ...problem, ...weightedRows(leaves, dimensions) }, start, context });
}

const ROWS_PER_PAUSE = 64;

export async function summarise(rows: Rows, settings: CfSettings, context: RunContext): Promise<ClusterFeature[]> {
  const tree = new CfTree(settings);
  for (let id = 0; id < rows.size; id++) {
    tree.insert({ weight: 1, mean: vectorOf(rows, id), deviation: 0 });
    while (tree.isOverfull) {
      const leaves = tree.loosen();
      await context.forEach('Rebuilding the CF-tree', leaves.length, (leaf) => tree.insert(leaves[leaf]));
    }
    if (id % ROWS_PER_PAUSE === 0) await context.progress('Building the CF-tree', id, rows.size);
  }
  return tree.leaves();
}

function weightedRows(leaves: readonly ClusterFeature[], dimensions: number): Pick<Problem, 'rows' | 'weights'> {
  const values = sharedFloat64(leaves.length * dimensions);
  leaves.forEach(({ mean }, leaf) => values.set(mean, leaf * dimensions));
  const weights = Float64Array.from(leaves, ({ weight }) => weight);
  return { rows: { type: 'dense', size: leaves.length, dimensions, values }, weights };
}
