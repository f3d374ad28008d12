import {
  hasModerateValues,
  inputError,
  LARGEST_MODERATE,
  placeOfRow,
  printable,
  startOf,
  toSparse,
  type RowMapping,
  type VectorColumn,
} from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import { isEuclidean, type Distance } from '@kdd/distance';
import { prepareInput } from '../spherical/input.js';
import { largestSize } from '../spherical/rows.js';
import type { Problem, Rows } from './problem.js';

/** The rows that take part. */
export interface Input extends RowMapping {
  readonly vectors: Rows;
  readonly distance: Problem['distance'];
}

const RESCALE = 'Rescale the data, for example with -dbc.filter AttributeWiseMinMaxNormalization.';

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
  if (!hasModerateValues(data)) requireModerateValues(vectors, context);
  if (!distance || isEuclidean(distance)) return { source, rows, vectors, distance: 'euclidean' };
  if (!isAngular(distance)) return { source, rows, vectors, distance: distance.portable };
  const directed = await prepareInput(relation, { normalize: false }, context);
  const { scale } = directed;
  const { values } = directed.vectors;
  if (scale !== 1) values.set(values.map((value) => value * scale));
  return { source, rows: directed.rows, vectors: directed.vectors, distance: distance.portable };
}

function requireModerateValues(rows: Rows, { relation }: AlgorithmContext): void {
  const { values } = rows;
  const largest = largestSize(values);
  if (largest > 0 && largest < 1 / LARGEST_MODERATE) {
    const place = { file: relation.source.name };
    throw inputError('All values are below 1e-140, which is too small to square.', { place, remedy: RESCALE });
  }
  for (let id = 0; id < rows.size; id++) {
    const size = largestSize(values, startOf(rows, id), startOf(rows, id + 1));
    if (size <= LARGEST_MODERATE) continue;
    const [fault, remedy] = Number.isFinite(size)
      ? ['a value above 1e140, which is too large to square', RESCALE]
      : ['a missing or infinite value', 'Drop the row or replace the value.'];
    const place = placeOfRow(relation.source, relation.rows[id]);
    throw inputError(`${printable(relation.nameOf(id))} has ${fault}.`, { place, remedy });
  }
}
