import {
  mean,
  runParts,
  sharedFloat64,
  sharedUint32,
  startOf,
  type DenseColumn,
  type Random,
  type RunContext,
  type SparseColumn,
} from '@kdd/core';
import type { Problem } from './problem.js';
import { scaleToUnit, type Rows } from './rows.js';

/** How much better than shuffled data the rows cluster at one value of s. */
export interface GapPoint {
  readonly s: number;
  /** The logarithm of the objective, less its mean over copies of the data with each column shuffled. */
  readonly gap: number;
}

const GRID = [0, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5];
const REFERENCES = 5;

/** The best objective that the search finds for each s. It must try equally hard on every problem. */
type Survey = (problem: Problem, grid: readonly number[]) => Promise<number[]>;

/** The permutation gap statistic of Witten and Tibshirani (2010), with one shuffled copy in memory at a time. */
export async function gapCurve(problem: Problem, survey: Survey, context: RunContext): Promise<GapPoint[]> {
  const run = async (part: number): Promise<number[]> => {
    const rows = part === 0 ? problem.rows : await shuffledCopy(problem, context.random('gap', part - 1), context);
    return survey({ ...problem, rows }, GRID);
  };
  const [observed, ...references] = await runParts({ phase: 'Gap references', count: 1 + REFERENCES, run }, context);
  // Rows can cancel each other to an objective of 0.
  const log = (objective: number): number => Math.log(Math.max(objective, Number.MIN_VALUE));
  return GRID.map((s, i) => ({ s, gap: log(observed[i]) - mean(references.map((objectives) => log(objectives[i]))) }));
}

/** The rows with each column shuffled on its own, scaled back to their lengths. Some may come out empty. */
export async function shuffledCopy({ rows, lengths }: Problem, random: Random, context: RunContext): Promise<Rows> {
  const copy = await (rows.type === 'dense'
    ? shuffleDense(rows, random, context)
    : shuffleSparse(rows, random, context));
  await context.forEach('Shuffling', rows.size, (id) => {
    const row = scaleToUnit(copy.values.subarray(startOf(copy, id), startOf(copy, id + 1)));
    for (let i = 0; i < row.length; i++) row[i] *= lengths[id];
  });
  return copy;
}

/** Gives `count` different rows in random order. The array is good until the next call. */
function rowDrawer(size: number, random: Random): (count: number) => Uint32Array {
  const ids = Uint32Array.from({ length: size }, (_, id) => id);
  return (count) => {
    for (let i = 0; i < count; i++) {
      const other = i + random.int(size - i);
      const id = ids[other];
      ids[other] = ids[i];
      ids[i] = id;
    }
    return ids.subarray(0, count);
  };
}

async function shuffleDense(rows: DenseColumn, random: Random, context: RunContext): Promise<DenseColumn> {
  const { size, dimensions } = rows;
  const values = sharedFloat64(rows.values.length);
  const draw = rowDrawer(size, random);
  await context.forEach('Shuffling', dimensions, (feature) => {
    const targets = draw(size);
    for (let id = 0; id < size; id++)
      values[targets[id] * dimensions + feature] = rows.values[id * dimensions + feature];
  });
  return { ...rows, values };
}

async function shuffleSparse(rows: SparseColumn, random: Random, context: RunContext): Promise<SparseColumn> {
  const { size, dimensions } = rows;
  const entries = rows.values.length;
  const columnStarts = startsOfGroups(rows.indices, dimensions);
  const byColumn = new Uint32Array(entries);
  const nextInColumn = columnStarts.slice();
  for (let entry = 0; entry < entries; entry++) byColumn[nextInColumn[rows.indices[entry]]++] = entry;

  const targets = new Uint32Array(entries);
  const draw = rowDrawer(size, random);
  await context.forEach('Shuffling', dimensions, (feature) => {
    targets.set(draw(columnStarts[feature + 1] - columnStarts[feature]), columnStarts[feature]);
  });

  const offsets = startsOfGroups(targets, size);
  const nextInRow = offsets.slice();
  const indices = sharedUint32(entries);
  const values = sharedFloat64(entries);
  await context.forEach('Shuffling', dimensions, (feature) => {
    for (let i = columnStarts[feature]; i < columnStarts[feature + 1]; i++) {
      indices[nextInRow[targets[i]]] = feature;
      values[nextInRow[targets[i]]++] = rows.values[byColumn[i]];
    }
  });
  return { ...rows, offsets, indices, values };
}

/** Where each group would begin if the items were sorted by group. */
function startsOfGroups(groupOf: Uint32Array, groups: number): Uint32Array {
  const starts = sharedUint32(groups + 1);
  for (let i = 0; i < groupOf.length; i++) starts[groupOf[i] + 1]++;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  return starts;
}
