import { featureNamesOf, inputError, isVectorColumn, placeOfRow, plural, quote, type Bundle } from '@kdd/core';
import { forEachStored } from './vectors.js';

/** Values that a reader has just found finite. Unless a filter touches them, they need no second scan. */
const justChecked = new WeakSet<Float64Array>();

/** For a reader: whether all values are finite, which `wasJustChecked` then confirms once. */
export function checkFinite(values: Float64Array): boolean {
  const isFinite = allFinite(values);
  if (isFinite) justChecked.add(values);
  return isFinite;
}

export function wasJustChecked({ data }: Bundle): boolean {
  return (data.type === 'dense' || data.type === 'sparse') && justChecked.delete(data.values);
}

export function requireRows({ data, source }: Bundle): void {
  const place = { file: source.name };
  if (source.rowCount === 0) throw inputError('There are no rows.', { place, remedy: 'Give at least one.' });
  if (data.size === 0) {
    throw inputError(`None of the ${plural(source.rowCount, 'row')} is left.`, {
      place,
      remedy: 'Loosen the filters or options that drop rows.',
    });
  }
}

/** Refuses what no algorithm can work on: no rows, no features, or a value that is not finite. */
export function requireUsable(bundle: Bundle, isKnownFinite: boolean = false): void {
  const { data, source } = bundle;
  requireRows(bundle);
  if (isVectorColumn(data) && data.dimensions === 0) {
    throw inputError('The rows have no numeric features.', {
      place: { file: source.name },
      remedy: source.labels?.length
        ? 'To use categories as features, add -dbc.filter OneHotEncoding.'
        : 'Give at least one column of numbers.',
    });
  }
  if (!isKnownFinite) requireFinite(bundle);
}

export function requireFinite({ data, source, rows }: Bundle): void {
  if ((data.type !== 'dense' && data.type !== 'sparse') || allFinite(data.values)) return;
  forEachStored(data, (value, feature, id) => {
    if (Number.isFinite(value)) return;
    const row = rows[id];
    const name = source.ids?.[row] ? `Row ${row + 1} (${quote(source.ids[row])})` : `Row ${row + 1}`;
    const what = Number.isNaN(value) ? 'a missing value (NaN)' : `the value ${value}`;
    throw inputError(`${name} has ${what} in feature ${quote(featureNamesOf(data)[feature])}.`, {
      place: placeOfRow(source, row),
      remedy: 'Correct it, or drop such rows by putting DropNaNFilter first in -dbc.filter.',
    });
  });
}

function allFinite(values: Float64Array): boolean {
  // A sum of finite values seldom overflows, and needs no branch. Four at a time do not wait for each other.
  let total = 0;
  let at = 0;
  for (; at + 3 < values.length; at += 4) total += values[at] + values[at + 1] + (values[at + 2] + values[at + 3]);
  for (; at < values.length; at++) total += values[at];
  return Number.isFinite(total) || values.every(Number.isFinite);
}
