import {
  hasModerateValues,
  inputError,
  placeOfRow,
  plural,
  selectFromBundle,
  startOf,
  type Bundle,
  type DenseColumn,
  type Logger,
} from '@kdd/core';
import { withoutZeros, type ValueColumn } from '../../filters/vectors.js';

export const MISSING_POLICIES = ['error', 'drop', 'impute', 'keep'] as const;
export type MissingPolicy = (typeof MISSING_POLICIES)[number];

/** Deals with the NaNs that a parser has left for missing cells. It may write to the bundle's values. */
export function resolveMissing(bundle: Bundle, policy: MissingPolicy, { note, warn }: Logger): Bundle {
  const { data, source } = bundle;
  if (policy === 'keep' || (data.type !== 'dense' && data.type !== 'sparse')) return bundle;
  const first = hasModerateValues(data) ? -1 : firstMissing(data.values);
  const fillValues = policy === 'impute' ? knownMeans(data, bundle) : undefined;
  // They are kept even if nothing is missing here, as a saved model fills new rows with them.
  const filled = fillValues ? { ...bundle, source: { ...source, fillValues } } : bundle;
  if (first < 0) return filled;
  const complete: number[] = [];
  let cells = 0;
  let firstObject = -1;
  for (let id = 0; id < data.size; id++) {
    const before = cells;
    for (let at = startOf(data, id), end = startOf(data, id + 1); at < end; at++)
      if (Number.isNaN(data.values[at])) cells++;
    if (cells === before) complete.push(id);
    else if (firstObject < 0) firstObject = id;
  }
  const rows = plural(data.size - complete.length, 'row');
  if (fillValues) {
    note(`Filled ${plural(cells, 'missing cell')} in ${rows} with the mean of the column.`);
    return { ...filled, data: fillMissing(data, fillValues) };
  }
  if (policy === 'drop' && complete.length > 0) {
    warn(`Left out ${rows} with missing cells.`);
    return data.type === 'dense' ? keepInPlace(bundle, data, complete) : selectFromBundle(bundle, complete);
  }
  const row = bundle.rows[firstObject];
  const where = source.lines ? '' : ` in row ${row + 1}`;
  throw inputError(
    `The value${where} is missing. In all, ${plural(cells, 'cell')} in ${rows} ${cells === 1 ? 'is' : 'are'} missing.`,
    {
      place: { ...placeOfRow(source, row), column: columnOf(bundle, data, featureAt(data, first)) },
      remedy:
        complete.length === 0
          ? 'No row is complete: give -dbc.missing impute to use column means, or leave columns out with -columns.ignore.'
          : 'Give -dbc.missing drop to leave such rows out, or -dbc.missing impute to use column means.',
    },
  );
}

/** Moves the kept rows up instead of copying them, which would double the memory. */
function keepInPlace(bundle: Bundle, data: DenseColumn, kept: readonly number[]): Bundle {
  const { values, dimensions } = data;
  kept.forEach((id, at) => {
    values.copyWithin(at * dimensions, id * dimensions, (id + 1) * dimensions);
    bundle.rows[at] = bundle.rows[id];
  });
  const size = kept.length;
  return {
    ...bundle,
    data: { ...data, size, values: values.subarray(0, size * dimensions) },
    rows: bundle.rows.subarray(0, size),
  };
}

function firstMissing(values: Float64Array): number {
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) return at;
  return -1;
}

function featureAt(data: ValueColumn, at: number): number {
  return data.type === 'dense' ? at % data.dimensions : data.indices[at];
}

/** A feature's name, or else its position among the input's columns. */
function columnOf({ source }: Bundle, data: ValueColumn, feature: number): string | number {
  const positions = source.columns?.flatMap(({ role }, at) => (role === 'feature' ? [at + 1] : []));
  return data.featureNames?.[feature] ?? positions?.[feature] ?? (data.type === 'dense' ? feature + 1 : feature);
}

function knownMeans(data: ValueColumn, bundle: Bundle): number[] {
  const { values, dimensions, size } = data;
  const sums = new Float64Array(dimensions);
  const known = new Uint32Array(dimensions).fill(size);
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) known[featureAt(data, at)]--;
    else sums[featureAt(data, at)] += values[at];
  }
  if (known.includes(0)) {
    throw inputError('The column has no value to take a mean of.', {
      place: { file: bundle.source.name, column: columnOf(bundle, data, known.indexOf(0)) },
      remedy: 'Leave it out with -columns.ignore.',
    });
  }
  return Array.from(sums, (sum, feature) => sum / known[feature]);
}

/** Puts each feature's value in its missing cells, in place. */
export function fillMissing(data: ValueColumn, fillValues: readonly number[]): ValueColumn {
  const { values } = data;
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) values[at] = fillValues[featureAt(data, at)];
  }
  return data.type === 'sparse' && values.includes(0) ? withoutZeros(data) : data;
}
