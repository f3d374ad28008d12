import {
  listSome,
  plural,
  printable,
  rowName,
  selectFromBundle,
  sequence,
  type Bundle,
  type RunContext,
} from '@kdd/core';
import { defineFilter } from '../filter.js';
import { forEachStored } from '../vectors.js';

/** Leaves out the rows that have a NaN or an infinite value. */
export const DropNaNFilter = defineFilter({
  name: 'cleaning.DropNaNFilter',
  aliases: ['dropnan'],
  summary: 'Leaves out the rows that have a NaN or an infinite value.',
  cost: 'Linear in the stored values.',
  selectsRows: true,
  apply: (_options, context) => dropRows((value) => !Number.isFinite(value), 'a NaN or an infinite value', context),
});

/** Leaves out the rows in which a feature is missing. */
export const NoMissingValuesFilter = defineFilter({
  name: 'cleaning.NoMissingValuesFilter',
  summary: 'Leaves out the rows in which a feature is missing.',
  description: 'A missing feature is NaN. A missing label or id does not count.',
  cost: 'Linear in the stored values.',
  selectsRows: true,
  apply: (_options, context) => dropRows(Number.isNaN, 'a missing value', context),
});

function dropRows(
  isBad: (value: number) => boolean,
  what: string,
  { bundle, note }: RunContext & { readonly bundle: Bundle },
): Bundle {
  const { data, rows, source } = bundle;
  if (data.type !== 'dense' && data.type !== 'sparse') return bundle;
  const bad = new Set<number>();
  forEachStored(data, (value, _feature, id) => isBad(value) && bad.add(id));
  if (bad.size === 0) return bundle;
  const names = Array.from(bad, (id) => printable(rowName(source, rows[id])));
  note(`Left out ${plural(bad.size, 'row')} with ${what}: ${listSome(names)}.`);
  return selectFromBundle(
    bundle,
    sequence(data.size).filter((id) => !bad.has(id)),
  );
}
