import {
  allocateWithin,
  inputError,
  plural,
  sharedFloat64,
  sharedUint32,
  splitIntoRanges,
  sum,
  type Column,
  type RunContext,
} from '@kdd/core';
import type { Distance } from '@kdd/distance';
import { assignJob, matrixJob } from './jobs.js';
import type { DistanceMatrix } from './medoids.js';

const MOST_OBJECTS = 23_170;
const MATRIX_ROWS_PER_RANGE = 32;
const DISTANCES_PER_RANGE = 16_384;

/** Objects, and how to compare them. */
export interface Space {
  readonly data: Column;
  readonly distance: Distance;
}

/** Computes all distances, or refuses with `remedy` before it begins. */
export async function distanceMatrix(
  { data, distance }: Space,
  remedy: string,
  context: RunContext,
): Promise<DistanceMatrix> {
  const { size } = data;
  const matrix = { size, values: allocate(size, remedy) };
  const totals = await context.parallel('Distance matrix', matrixJob, {
    shared: { data, distance: distance.portable, matrix },
    inputs: splitIntoRanges(size, MATRIX_ROWS_PER_RANGE),
  });
  requireFinite(sum(totals));
  return matrix;
}

function allocate(size: number, remedy: string): Float64Array {
  const what = `The distances between ${plural(size, 'row')}`;
  const need = { what, bytes: 8 * size ** 2, limit: 8 * MOST_OBJECTS ** 2, fitting: plural(MOST_OBJECTS, 'row') };
  return allocateWithin({ ...need, remedy }, () => sharedFloat64(size * size));
}

function requireFinite(total: number): number {
  if (Number.isFinite(total)) return total;
  throw inputError('Some distances are infinite, so their sum cannot be lowered.', {
    remedy: 'Rescale the data, or choose another -distance.',
  });
}

export interface Assignment {
  readonly clusterOf: Uint32Array;
  /** The sum of the distances to the nearest medoid. */
  readonly cost: number;
}

export async function assign({ data, distance }: Space, medoids: Column, context: RunContext): Promise<Assignment> {
  const clusterOf = sharedUint32(data.size);
  const costs = await context.parallel('Assigning rows', assignJob, {
    shared: { data, distance: distance.portable, medoids, clusterOf },
    inputs: splitIntoRanges(data.size, Math.ceil(DISTANCES_PER_RANGE / medoids.size)),
  });
  return { clusterOf, cost: requireFinite(sum(costs)) };
}
