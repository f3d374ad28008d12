import {
  featureNamesOf,
  inputError,
  listSome,
  plural,
  quote,
  setBit,
  sharedFloat64,
  sharedUint32,
  SparseColumnBuilder,
  vectorAt,
  wordsFor,
  type Bundle,
  type VectorColumn,
  type VectorShape,
} from '@kdd/core';
import * as z from 'zod';
import { vectorsOf } from './vectors.js';

/** The features that something was fitted on: their names, or their number if they have none. */
export type Features = readonly string[] | number;

export const featuresSchema: z.ZodType<Features> = z.union([
  z.array(z.string()).refine((names) => new Set(names).size === names.length, 'names must differ'),
  z.int().min(0),
]);

export const featuresOf = ({ featureNames, dimensions }: VectorShape): Features => featureNames ?? dimensions;

export const countOf = (features: Features): number => (typeof features === 'number' ? features : features.length);

/**
 * Gives new rows the features of earlier ones, in their order. Other features are dropped. Dense data must have every
 * one; in sparse and bit data an absent feature is 0. Where either side has no names, features match by position.
 */
export function alignFeatures(bundle: Bundle, features: readonly string[] | number): Bundle<VectorColumn> {
  const data = vectorsOf(bundle);
  const place = { file: bundle.source.name };
  const featureNames = typeof features === 'number' ? undefined : features;
  const dimensions = countOf(features);
  const byName = featureNames && data.featureNames && !featureNames.every((name, at) => name === String(at));
  if (!byName && data.type === 'dense' && data.dimensions !== dimensions) {
    throw inputError(`The rows have ${plural(data.dimensions, 'feature')}, but ${dimensions} are expected.`, {
      place,
      remedy: 'Give the same columns, in the same order, as in the data that was fitted.',
    });
  }
  const origins = byName
    ? positionsOf(featureNames, data)
    : Array.from({ length: dimensions }, (_, at) => (at < data.dimensions ? at : -1));
  if (byName && data.type === 'dense' && origins.includes(-1)) {
    const missing = featureNames.filter((_, at) => origins[at] < 0).map((name) => quote(name));
    throw inputError(`The rows lack ${missing.length === 1 ? 'the feature' : 'the features'} ${listSome(missing)}.`, {
      place,
      remedy: 'Give every column of the data that was fitted, under the same name.',
    });
  }
  return { ...bundle, data: pickFeatures(data, origins, featureNames) };
}

/** Where each name stands among a column's features, or −1. */
function positionsOf(names: readonly string[], shape: VectorShape): number[] {
  if (names === shape.featureNames) return names.map((_, at) => at);
  const positions = new Map(featureNamesOf(shape).map((name, at) => [name, at]));
  return names.map((name) => positions.get(name) ?? -1);
}

/** A column whose feature j is the given one's `origins[j]`. Those differ; −1, not for dense data, gives zeros. */
export function pickFeatures(
  column: VectorColumn,
  origins: readonly number[],
  featureNames: readonly string[] | undefined,
): VectorColumn {
  const { size } = column;
  const dimensions = origins.length;
  if (dimensions === column.dimensions && origins.every((origin, at) => origin === at)) {
    return { ...column, featureNames };
  }
  if (column.type === 'dense') {
    const values = sharedFloat64(size * dimensions);
    for (let id = 0, at = 0; id < size; id++) {
      for (const origin of origins) values[at++] = column.values[id * column.dimensions + origin];
    }
    return { type: 'dense', size, dimensions, featureNames, values };
  }
  const targets = new Int32Array(column.dimensions).fill(-1);
  origins.forEach((origin, target) => {
    if (origin >= 0) targets[origin] = target;
  });
  if (column.type === 'bits') {
    const width = wordsFor(dimensions);
    const words = sharedUint32(size * width);
    for (let id = 0; id < size; id++) {
      vectorAt(column, id).forEachNonZero((feature) => {
        if (targets[feature] >= 0) setBit(words, targets[feature], id * width);
      });
    }
    return { type: 'bits', size, dimensions, featureNames, words };
  }
  const builder = new SparseColumnBuilder();
  const present = new Uint32Array(dimensions);
  const row = new Float64Array(dimensions);
  for (let id = 0; id < size; id++) {
    let count = 0;
    for (let at = column.offsets[id]; at < column.offsets[id + 1]; at++) {
      const target = targets[column.indices[at]];
      if (target < 0) continue;
      present[count++] = target;
      row[target] = column.values[at];
    }
    for (const target of present.subarray(0, count).sort()) builder.add(target, row[target]);
    builder.endRow();
  }
  return builder.finish(dimensions, featureNames);
}
