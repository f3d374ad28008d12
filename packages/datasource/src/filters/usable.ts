import {
  featureNamesOf,
  hasModerateValues,
  inputError,
  isVectorColumn,
  placeOfRow,
  plural,
  quote,
  type Bundle,
} from '@kdd/core';
import { forEachStored } from './vectors.js';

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
export function requireUsable(bundle: Bundle): void {
  const { data, source } = bundle;
  requireRows(bundle);
  if (isVectorColumn(data) && data.dimensions === 0) {
    throw inputError('The rows have no numeric features.', {
      place: { file: source.name },
      remedy: source.labels?.length
        ? 'Numbers that are stored as text must be converted. To use categories as features, add the filter OneHotEncoding.'
        : 'Give at least one column of numbers.',
    });
  }
  requireFinite(bundle);
}

export function requireFinite({ data, source, rows }: Bundle): void {
  if ((data.type !== 'dense' && data.type !== 'sparse') || hasModerateValues(data)) return;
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
