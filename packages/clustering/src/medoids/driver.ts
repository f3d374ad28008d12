import {
  isVectorColumn,
  KddError,
  plural,
  selectObjects,
  type Column,
  type RowMapping,
  type RunContext,
  type VectorColumn,
} from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { requireDistinctRows } from '../distinct-rows.js';
import type { Initialization } from '../initialization/initialization.js';
import { planStarts } from '../initialization/plan-starts.js';
import type { SeedingSpace } from '../initialization/seeding.js';
import { centresOf } from '../initialization/start.js';
import { openInput } from '../kmeans/input.js';
import { assign, distanceMatrix, type Assignment, type Space } from './distances.js';
import { Medoids, type DistanceMatrix } from './medoids.js';
import { medoidAt, medoidsOf, medoidsResult, type MedoidsResult } from './result.js';
import type { Outcome, Search } from './searches.js';

export interface MedoidSettings {
  readonly k: number;
  readonly distance: Distance;
  readonly initialization: Initialization;
  readonly maxIterations: number;
}

/** The rows that take part. */
export interface MedoidInput extends RowMapping, Space {}

export interface MedoidFit extends Outcome {
  readonly ids: readonly number[];
}

async function openObjects(distance: Distance, context: AlgorithmContext): Promise<MedoidInput> {
  const { source, rows, data } = context.relation;
  if (!isVectorColumn(data)) return { source, rows, data, distance };
  const input = await openInput(distance, context as AlgorithmContext<VectorColumn>);
  return { source, rows: input.rows, data: input.vectors, distance };
}

/** The rows to cluster and, in a stream, those to start from. */
export async function prepareMedoids(
  { k, distance }: MedoidSettings,
  context: AlgorithmContext,
): Promise<{ readonly input: MedoidInput; readonly start?: readonly number[] }> {
  const input = await openObjects(distance, context);
  const { data } = input;
  requireDistinctRows(data, input, { k });
  if (!context.previous) return { input };
  const earlier = medoidsOf(context.previous, data, context.relation.featureNames);
  if (earlier.size === k) return { input, start: await nearestRows(input, earlier, context) };
  throw new KddError(
    'KDD_PARAMETER',
    `k is ${k}, but the result to go on from has ${plural(earlier.size, 'medoid')}.`,
    {
      remedy: 'Use the k that made it.',
    },
  );
}

/** A medoid is a row of its own batch, so each earlier one hands over to the nearest row that is still free. */
async function nearestRows({ data, distance }: Space, earlier: Column, { forEach }: RunContext): Promise<number[]> {
  const measure = distance.bind(earlier, data);
  const taken = new Set<number>();
  for (let cluster = 0; cluster < earlier.size; cluster++) {
    let [nearest, least] = [-1, Infinity];
    await forEach('Resuming', data.size, (id) => {
      const cost = measure(cluster, id);
      if ((nearest < 0 || cost < least) && !taken.has(id)) [nearest, least] = [id, cost];
    });
    taken.add(nearest);
  }
  return [...taken];
}

export interface MedoidSearch extends MedoidSettings {
  readonly data: Column;
  readonly search: Search;
  readonly start?: readonly number[];
  /** What to do if the distance matrix is too large. */
  readonly remedy: string;
}

export async function findMedoids(request: MedoidSearch, context: RunContext): Promise<MedoidFit> {
  const matrix = await distanceMatrix(request, request.remedy, context);
  const medoids = new Medoids(matrix, request.start ?? (await firstMedoids(request, matrix, context)));
  const outcome = await request.search(medoids, request.maxIterations, context);
  return { ids: medoids.ids, ...outcome };
}

async function firstMedoids(
  { k, data, initialization }: MedoidSearch,
  { size, values }: DistanceMatrix,
  { random, progress, checkpoint }: RunContext,
): Promise<readonly number[]> {
  const space: SeedingSpace = {
    k,
    data,
    checkpoint,
    async costsTo(centre, ids) {
      await checkpoint();
      const row = values.subarray(centre * size, (centre + 1) * size);
      return ids ? Float64Array.from(ids, (id) => row[id]) : new Float64Array(row);
    },
  };
  await progress('First medoids', 0);
  const [start] = await planStarts(initialization, { restarts: 1, space, random });
  const centres = await centresOf(start, space);
  if ('ids' in centres) return centres.ids;
  throw new KddError('KDD_PARAMETER', `Medoids are rows, but ${initialization.definition.name} gives other vectors.`, {
    remedy: 'Use an initialisation that chooses rows, such as BUILD.',
  });
}

export const assignToRows = (input: Space, ids: readonly number[], context: RunContext): Promise<Assignment> =>
  assign(input, selectObjects(input.data, ids), context);

export function fittedResult(
  input: MedoidInput,
  { ids, iterations, stopReason, ...assignment }: MedoidFit & Assignment,
  { relation: { featureNames }, warn }: AlgorithmContext,
): MedoidsResult {
  const models = ids.map((id) => ({ medoidRow: input.rows[id], medoid: medoidAt(input.data, id, featureNames) }));
  const result = medoidsResult(input, assignment, models);
  const empty = result.clusters.filter(({ size }) => size === 0).length;
  if (empty > 0) warn(`${plural(empty, 'cluster')} stayed empty, as some medoids are at distance 0. Try a smaller k.`);
  return { ...result, iterations, stopReason };
}

/** Gives new rows to the nearest medoid of a fit. */
export async function predictByMedoids(
  { distance }: MedoidSettings,
  context: AlgorithmContext & { readonly fit: MedoidsResult },
): Promise<MedoidsResult> {
  const { fit, relation } = context;
  const input = await openObjects(distance, context);
  const assignment = await assign(input, medoidsOf(fit, input.data, relation.featureNames), context);
  const models = fit.clusters.map(({ medoid }) => ({ medoid }));
  return medoidsResult(input, assignment, models);
}
