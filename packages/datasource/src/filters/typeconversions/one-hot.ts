import {
  featureNamesOf,
  inputError,
  listSome,
  plural,
  quote,
  SparseColumnBuilder,
  toDense,
  vectorAt,
  type Bundle,
  type LabelColumn,
  type Logger,
} from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { alignFeatures, featuresOf, featuresSchema } from '../features.js';
import { defineFilter } from '../filter.js';
import { findLabelColumn, hasRole, labelColumnsOf, withRoles } from '../labels.js';
import { vectorsOf } from '../vectors.js';

/** Up to this many new features, dense data stays dense. */
const MOST_DENSE = 256;
/** From this many rows on, a column in which most values differ holds names, not categories. */
const ENOUGH_ROWS = 20;

const categories = z.array(z.string()).refine((all) => new Set(all).size === all.length, 'categories must differ');

/** Adds a feature of 0 or 1 for each category of a label column. */
export const OneHotEncoding = defineFilter({
  name: 'typeconversions.OneHotEncoding',
  aliases: ['onehot'],
  summary: 'Adds a feature of 0 or 1 for each category of a label column.',
  description:
    'The features are named column=category. An empty cell, or a category that the fit did not see, sets none. ' +
    `With more than ${MOST_DENSE} new features the result is sparse.`,
  cost: 'Linear in the values of the result.',
  options: {
    columns: option(
      'onehot.columns',
      z.array(z.string()).min(1).optional(),
      'Label columns, by name. By default all but the class and those in which most values differ.',
    ),
  },
  state: z.object({ features: featuresSchema, columns: z.array(z.object({ name: z.string(), categories })) }),
  fit({ columns: names }, { bundle, note, warn }) {
    const { source } = bundle;
    const chosen = names
      ? [...new Set(names)].map((name) => findLabelColumn(source, name, 'onehot.columns'))
      : defaultColumns(bundle, { note, warn });
    const all = chosen.map(({ name, values }) => ({ name, categories: categoriesOf(values, bundle) }));
    const { size } = bundle.data;
    const skipped = names || size < ENOUGH_ROWS ? [] : all.filter((column) => 2 * column.categories.length > size);
    const columns = all.filter((column) => !skipped.includes(column));
    if (skipped.length > 0)
      warn(`Not encoded, because most values differ: ${listNames(skipped)}. -onehot.columns overrides this.`);
    if (columns.length === 0) {
      throw inputError('There is no column of categories to encode.', {
        place: { file: source.name },
        remedy: 'Name one with -onehot.columns, or leave the filter out.',
      });
    }
    const count = columns.reduce((sum, column) => sum + column.categories.length, 0);
    note(`One-hot encoding turned ${listNames(columns)} into ${plural(count, 'feature')}.`);
    return { features: featuresOf(vectorsOf(bundle)), columns };
  },
  apply(_options, { bundle, state: { features, columns }, warn }) {
    const { source, rows } = bundle;
    const { data } = alignFeatures(bundle, features);
    const names = new Set(featureNamesOf(data));
    const encoders = columns.map(({ name, categories }) => ({
      name,
      cells: cellsOf(bundle, name),
      features: new Map(categories.map((category) => [category, addName(names, `${name}=${category}`)])),
    }));
    const builder = new SparseColumnBuilder();
    const unseen = new Set<string>();
    rows.forEach((row, id) => {
      vectorAt(data, id).forEachNonZero((feature, value) => builder.add(feature, value));
      for (const { name, cells, features } of encoders) {
        const feature = features.get(cells[row]);
        if (feature !== undefined) builder.add(feature, 1);
        else if (cells[row] !== '') unseen.add(quote(`${name}=${cells[row]}`));
      }
      builder.endRow();
    });
    if (unseen.size > 0) warn(`Categories that the fit did not see set no feature: ${listSome([...unseen])}.`);
    const encoded = builder.finish(names.size, [...names]);
    const staysDense = data.type === 'dense' && names.size - data.dimensions <= MOST_DENSE;
    const roles = withRoles(source, (name, role) =>
      role === 'label' && columns.some((column) => column.name === name) ? 'feature' : role,
    );
    return { rows, source: { ...source, columns: roles }, data: staysDense ? toDense(encoded) : encoded };
  },
});

const listNames = (columns: readonly { name: string }[]): string => listSome(columns.map(({ name }) => quote(name)));

/** The plain labels; failing those the class, which in a table without a header is every text column. */
function defaultColumns({ source }: Bundle, { note, warn }: Pick<Logger, 'note' | 'warn'>): readonly LabelColumn[] {
  const labels = source.labels ?? [];
  const classes = labels.filter(({ name, inClass }) => inClass ?? hasRole(source, name, 'class'));
  if (classes.length === 0) return labels;
  if (classes.length === labels.length) {
    warn(`The class (${listNames(classes)}) is the only text to encode, so scores against it will be too good.`);
    return classes;
  }
  note(`The class (${listNames(classes)}) is not encoded unless -onehot.columns names it.`);
  return labels.filter((column) => !classes.includes(column));
}

function categoriesOf(values: readonly string[], { rows }: Bundle): string[] {
  const seen = new Set<string>();
  for (const row of rows) if (values[row] !== '') seen.add(values[row]);
  return [...seen].sort();
}

function cellsOf({ source }: Bundle, name: string): readonly string[] {
  const column = labelColumnsOf(source).find((candidate) => candidate.name === name);
  if (column) return column.values;
  throw inputError(`The rows lack the column of categories ${quote(name)}.`, {
    place: { file: source.name },
    remedy: 'Give every column of the data that was fitted, under the same name.',
  });
}

/** Adds a feature's name, made distinct if need be, and returns its position. */
function addName(names: Set<string>, name: string): number {
  let distinct = name;
  for (let copy = 2; names.has(distinct); copy++) distinct = `${name} (${copy})`;
  return names.add(distinct).size - 1;
}
