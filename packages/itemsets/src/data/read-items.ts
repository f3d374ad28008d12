import type { Lists } from '@kdd/compute';
import {
  featureNamesOf,
  GrowingArray,
  inputError,
  lowerBound,
  placeOfRow,
  quote,
  wordsFor,
  type Bundle,
  type KddError,
  type RunContext,
  type VectorColumn,
} from '@kdd/core';

export const listAt = ({ offsets, entries }: Lists, list: number): Uint32Array =>
  entries.subarray(offsets[list], offsets[list + 1]);

const BASKETS_REMEDY =
  'If each line lists the items of a basket, add -dbc.parser SimpleTransactionParser ' +
  '(and -parser.colsep , if commas separate names that have spaces).';

/** The features that are 1 in each row. Any value but 0 and 1 is refused. */
export async function readItems(bundle: Bundle<VectorColumn>, { forEach }: RunContext): Promise<Lists> {
  const { data } = bundle;
  if (data.type === 'sparse') {
    const { offsets, indices, values } = data;
    const at = firstNotOne(values, offsets[0], offsets[data.size]);
    if (at < offsets[data.size]) {
      throw notBinary(bundle, { id: lowerBound(offsets, at + 1) - 1, feature: indices[at], value: values[at] });
    }
    return { offsets, entries: indices };
  }
  const offsets = new Uint32Array(data.size + 1);
  const entries = new GrowingArray<Uint32Array>(Uint32Array);
  await forEach('Reading items', data.size, (id) => {
    if (data.type === 'bits') {
      for (let width = wordsFor(data.dimensions), at = 0; at < width; at++) {
        for (let word = data.words[id * width + at] | 0; word !== 0; word &= word - 1) {
          entries.push(32 * at + 31 - Math.clz32(word & -word));
        }
      }
    } else {
      for (let feature = 0; feature < data.dimensions; feature++) {
        const value = data.values[id * data.dimensions + feature];
        if (value === 1) entries.push(feature);
        else if (value !== 0) throw notBinary(bundle, { id, feature, value });
      }
    }
    offsets[id + 1] = entries.length;
  });
  return { offsets, entries: entries.finish() };
}

function firstNotOne(values: Float64Array, start: number, end: number): number {
  let at = start;
  while (at < end && values[at] === 1) at++;
  return at;
}

function notBinary(
  { data, source, rows }: Bundle<VectorColumn>,
  { id, feature, value }: { id: number; feature: number; value: number },
): KddError {
  if (source.columns?.some(({ role }) => role === 'text') || source.format === 'text files') {
    return inputError('The input was read as documents with weighted terms, but itemsets are mined from baskets.', {
      place: { file: source.name },
      remedy: `${BASKETS_REMEDY} To mine the words of documents, add -text.weighting binary.`,
    });
  }
  const name = quote(featureNamesOf(data)[feature]);
  return inputError(`Itemsets are mined from zeros and ones, but the feature ${name} is ${value}.`, {
    place: placeOfRow(source, rows[id]),
    remedy:
      `${BASKETS_REMEDY} In a table, choose the columns of zeros and ones with -columns.features, ` +
      'or make categories of others with -columns.labels and -dbc.filter onehot.',
  });
}

/** How many lists hold each of the numbers below `count`. */
export function countEntries({ offsets, entries }: Lists, count: number): Uint32Array {
  const counts = new Uint32Array(count);
  for (let at = offsets[0], end = offsets[offsets.length - 1]; at < end; at++) counts[entries[at]]++;
  return counts;
}

/** For each of the numbers below `count`, the lists that hold it: from items by transaction to transactions by item. */
export async function transpose(lists: Lists, count: number, { forEach }: RunContext): Promise<Lists> {
  const offsets = new Uint32Array(count + 1);
  countEntries(lists, count).forEach((length, entry) => (offsets[entry + 1] = offsets[entry] + length));
  const next = offsets.slice();
  const entries = new Uint32Array(offsets[count]);
  await forEach('Listing the transactions of each item', lists.offsets.length - 1, (list) => {
    for (let at = lists.offsets[list]; at < lists.offsets[list + 1]; at++) entries[next[lists.entries[at]]++] = list;
  });
  return { offsets, entries };
}
