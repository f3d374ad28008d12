import {
  countDistinct,
  inputError,
  placeOfRow,
  plural,
  printable,
  toSparse,
  type RowMapping,
  type VectorColumn,
} from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { prepareInput } from '../spherical/input.js';
import { largestSize, startOf } from '../spherical/rows.js';
import type { Problem, Rows } from './problem.js';

/** The rows that take part. */
export interface Input extends RowMapping {
  readonly vectors: Rows;
  readonly distance: Problem['distance'];
}

/** Sums of squares of values up to this, or down to its inverse, stay within the range of a double. */
const LARGEST_VALUE = 1e140;
const RESCALE = 'Rescale the data, for example with -dbc.filter AttributeWiseMinMaxNormalization.';
const VALUES_PER_SLICE = 2 ** 18;

export const isEuclidean = ({ minkowski }: Distance): boolean => minkowski?.p === 2 && !minkowski.weights;

export const isAngular = ({ portable }: Distance): boolean =>
  'formula' in portable && ['cosine', 'arcCosine'].includes(portable.formula);

export async function openInput(
  distance: Distance | undefined,
  context: AlgorithmContext<VectorColumn>,
): Promise<Input> {
  const { relation } = context;
  const { source, rows, data } = relation;
  // The names would be copied to every thread.
  const vectors = { ...(data.type === 'bits' ? toSparse(data) : data), featureNames: undefined };
  await requireModerateValues(vectors, context);
  if (!distance || isEuclidean(distance)) return { source, rows, vectors, distance: 'euclidean' };
  if (!isAngular(distance)) return { source, rows, vectors, distance: distance.portable };
  const directed = await prepareInput(relation, { normalize: false }, context);
  const { scale } = directed;
  const { values } = directed.vectors;
  if (scale !== 1) values.set(values.map((value) => value * scale));
  return { source, rows: directed.rows, vectors: directed.vectors, distance: distance.portable };
}

async function requireModerateValues(rows: Rows, { relation, checkpoint }: AlgorithmContext): Promise<void> {
  const { values } = rows;
  let total = 0;
  for (let start = 0; start < values.length; start += VALUES_PER_SLICE) {
    total += sumOfSizes(values, start, Math.min(values.length, start + VALUES_PER_SLICE));
    await checkpoint();
  }
  if (total > 0 && total < 1 / LARGEST_VALUE) {
    const place = { file: relation.source.name };
    throw inputError('All values are below 1e-140, which is too small to square.', { place, remedy: RESCALE });
  }
  for (let id = 0; id < rows.size && !(total <= LARGEST_VALUE); id++) {
    const size = largestSize(values, startOf(rows, id), startOf(rows, id + 1));
    if (size <= LARGEST_VALUE) continue;
    const [fault, remedy] = Number.isFinite(size)
      ? ['a value above 1e140, which is too large to square', RESCALE]
      : ['a missing or infinite value', 'Drop the row or replace the value.'];
    const place = placeOfRow(relation.source, relation.rows[id]);
    throw inputError(`${printable(relation.nameOf(id))} has ${fault}.`, { place, remedy });
  }
}

function sumOfSizes(values: Float64Array, start: number, end: number): number {
  let total = 0;
  let i = start;
  // Four at a time, so that the additions do not all wait for each other.
  for (; i + 3 < end; i += 4) {
    total += Math.abs(values[i]) + Math.abs(values[i + 1]) + (Math.abs(values[i + 2]) + Math.abs(values[i + 3]));
  }
  for (; i < end; i++) total += Math.abs(values[i]);
  return total;
}

/** Refuses a k that the rows cannot fill. */
export function requireDistinctRows({ vectors, source }: Input, k: number, flag: string): void {
  const distinct = countDistinct(vectors, k);
  if (distinct >= k) return;
  throw inputError(`${flag} is ${k}, but the data has only ${plural(distinct, 'distinct row')}.`, {
    place: { file: source.name },
    remedy: distinct > 0 ? `Use a -${flag} of at most ${distinct}.` : 'Check the input and its filters.',
  });
}
