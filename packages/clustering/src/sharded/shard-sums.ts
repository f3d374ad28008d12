import { createDirectionFinder, type Direction } from '@kdd/compute';
import type { Bundle, RunContext, VectorColumn } from '@kdd/core';
import { Database, type Relation } from '@kdd/database';
import { iterate } from '../kmeans/driver.js';
import { openInput } from '../kmeans/input.js';
import { requireRoom } from '../kmeans/problem.js';
import { labellingStep } from '../kmeans/steps/lloyd.js';
import { prepareInput } from '../spherical/input.js';
import { membersOf, nonZerosOf, spreadOut, sumOfRows, type Rows } from '../spherical/rows.js';
import type { Geometry } from './method.js';

/** The rows of a shard that take part, and the input row of each. */
export interface ShardRows {
  readonly vectors: Rows;
  readonly rows: Uint32Array;
}

/** What the rows are compared with in one round. */
export interface Centres {
  readonly geometry: Geometry;
  readonly vectors: readonly Direction[];
}

/** Per cluster: how many rows it got, what they add to the objective, and their sum. */
export interface Sums {
  readonly sizes: Float64Array;
  readonly objectives: Float64Array;
  readonly sums: readonly Direction[];
}

/** Checks and scales a shard's rows as the algorithm would in memory. */
export async function prepareShardRows(
  bundle: Bundle<VectorColumn>,
  geometry: Geometry,
  context: RunContext,
): Promise<ShardRows> {
  const database = new Database(bundle);
  const relation = database.relation as Relation<VectorColumn>;
  const { vectors, rows, scale } =
    geometry === 'euclidean'
      ? { ...(await openInput(undefined, { ...context, database, relation })), scale: 1 }
      : await prepareInput(relation, { normalize: geometry === 'unit' }, context);
  // Each shard would have a scale of its own.
  return { rows, vectors: scale === 1 ? vectors : { ...vectors, values: vectors.values.map((x) => x * scale) } };
}

/** Gives each row to its best centre, the lowest number on a tie. */
export async function assignShard(
  rows: Rows,
  { geometry, vectors }: Centres,
  context: RunContext,
): Promise<{ clusterOf: Int32Array; objectives: Float64Array }> {
  const k = vectors.length;
  const objectives = new Float64Array(k);
  if (rows.size === 0) return { clusterOf: new Int32Array(), objectives };
  if (geometry === 'euclidean') {
    const start = vectors.map((vector) => spreadOut(vector, rows.dimensions));
    const problem = { rows, k, distance: geometry, maxIterations: 1 };
    const { clusterOf, squaredErrors } = await iterate(labellingStep, { problem, start, context });
    return { clusterOf, objectives: squaredErrors };
  }
  const { clusterOf, similarities } = await createDirectionFinder(rows, k, context.checkpoint)(vectors);
  clusterOf.forEach((cluster, id) => (objectives[cluster] += similarities[id]));
  return { clusterOf, objectives };
}

export async function sumShard(rows: Rows, centres: Centres, context: RunContext): Promise<Sums> {
  const { clusterOf, objectives } = await assignShard(rows, centres, context);
  const members = membersOf(clusterOf, objectives.length);
  const sums: Direction[] = [];
  await context.forEach('Adding rows', members.length, (cluster) => sums.push(sumOfRows(rows, members[cluster])));
  return { sizes: Float64Array.from(members, ({ length }) => length), objectives, sums };
}

/** The sums of all shards. Rounding depends on the order of `add`, so that must be the shards' order. */
export class Totals {
  private readonly sizes: Float64Array;
  private readonly objectives: Float64Array;
  private readonly sums: readonly Float64Array[];

  constructor(k: number, dimensions: number) {
    requireRoom('The centres', [k, dimensions], 'Use a smaller k, or fewer features, for example with -text.mindf.');
    this.sizes = new Float64Array(k);
    this.objectives = new Float64Array(k);
    this.sums = Array.from({ length: k }, () => new Float64Array(dimensions));
  }

  add({ sizes, objectives, sums }: Sums): void {
    sums.forEach(({ indices, values }, cluster) => {
      this.sizes[cluster] += sizes[cluster];
      this.objectives[cluster] += objectives[cluster];
      const total = this.sums[cluster];
      for (let i = 0; i < indices.length; i++) total[indices[i]] += values[i];
    });
  }

  finish(): Sums {
    return { sizes: this.sizes, objectives: this.objectives, sums: this.sums.map(nonZerosOf) };
  }
}
