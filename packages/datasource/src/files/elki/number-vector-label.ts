import { createBundle, DenseColumnBuilder, inputError, listSome, plural, quote, type Bundle } from '@kdd/core';
import type { Input } from '../input.js';
import { checkLimit } from '../limits.js';
import { defineParser } from '../parser.js';
import { columnOptions } from '../table/column-options.js';
import { plainNumber } from '../table/numbers.js';
import { noRows } from '../table/read-table.js';
import { distinctNames } from '../table/table.js';
import { fieldLines, type Field } from './field-lines.js';
import { LineLabels } from './line-labels.js';
import { lineOptions, vectorTypeOption, withVectorType, type LineOptions } from './line-options.js';

type Options = LineOptions & { readonly labelIndices?: readonly number[] };

interface SortedFields {
  readonly numbers: number[];
  readonly labels: string[];
  /** For each field, whether it is a number. */
  readonly pattern: boolean[];
}

const MISSING = /^(|\?|NA|NaN|N\/A|null)$/i;

/** ELKI's default format: numbers and labels in any order. */
export const NumberVectorLabelParser = defineParser({
  name: 'NumberVectorLabelParser',
  summary: 'Reads lines of numbers and labels in any order, as ELKI does.',
  description:
    'A quoted field is a label, and the labels of a line, joined by spaces, are its class. ' +
    'A line without numbers above the first row names the columns. Every row needs the same count of numbers.',
  options: { ...lineOptions, labelIndices: columnOptions.labelIndices, vectorType: vectorTypeOption },
  parse: async (options, { input }) => withVectorType(await readNumbersAndLabels(input, options), options.vectorType),
});

export async function readNumbersAndLabels(input: Input, options: Options): Promise<Bundle> {
  const labelIndices = new Set(options.labelIndices);
  const lines: number[] = [];
  const lineLabels = new LineLabels();
  let heading: readonly string[] = [];
  let names: string[] | undefined;
  let builder: DenseColumnBuilder | undefined;
  for await (const run of fieldLines(input, options)) {
    for (const { fields, line } of run) {
      const { numbers, labels, pattern } = sortFields(fields, labelIndices);
      if (!builder && (numbers.length === 0 || (labels.length > 0 && numbers.every(Number.isNaN)))) {
        heading = fields.map(({ text }) => text);
        continue;
      }
      builder ??= new DenseColumnBuilder(numbers.length);
      if (!names && heading.length > 0) {
        // A label of several words puts a row out of step with the heading, but a later row may fit.
        const named = heading.length === fields.length ? heading.filter((_, at) => pattern[at]) : heading;
        if (named.length === numbers.length) names = distinctNames(named);
      }
      const place = { file: input.name, line };
      if (numbers.length !== builder.dimensions) {
        const others = labels.length > 0 ? ` Read as labels: ${listSome(labels.map((label) => quote(label)))}.` : '';
        throw inputError(
          `This row has ${plural(numbers.length, 'number')}, but the first has ${builder.dimensions}.${others}`,
          {
            place,
            remedy: 'Mend the row, or list columns of labels with -parser.labelIndices.',
          },
        );
      }
      checkLimit('rows', lines.push(line), place);
      checkLimit('values', lines.length * numbers.length, place);
      for (const value of numbers) builder.add(value);
      lineLabels.addRow(labels);
    }
  }
  if (!builder) throw noRows(input.name);
  const data = builder.finish(names);
  const labelling = lineLabels.finish();
  const labelled = labelling.classLabels !== undefined;
  const header = [
    ...(names ?? distinctNames(new Array<string>(data.dimensions).fill(''))),
    ...(labelled ? ['label'] : []),
  ];
  async function* read(): AsyncGenerator<string[][]> {
    for await (const run of fieldLines(input, options)) {
      yield run
        .filter(({ line }) => line >= lines[0])
        .map(({ fields }) => {
          const { labels, pattern } = sortFields(fields, labelIndices);
          const numbers = fields.filter((_, at) => pattern[at]).map(({ text }) => (text === '?' ? '' : text));
          return labelled ? [...numbers, labels.join(' ')] : numbers;
        });
    }
  }
  return createBundle(data, {
    name: input.name,
    format: 'numbers and labels',
    ...labelling,
    lines,
    records: { header, read },
  });
}

function sortFields(fields: readonly Field[], labelIndices: ReadonlySet<number>): SortedFields {
  const sorted: SortedFields = { numbers: [], labels: [], pattern: [] };
  fields.forEach(({ text, quoted }, at) => {
    const isLabel = quoted || labelIndices.has(at);
    const value = isLabel ? undefined : (plainNumber(text) ?? (MISSING.test(text) ? NaN : undefined));
    if (value === undefined) sorted.labels.push(text);
    else sorted.numbers.push(value);
    sorted.pattern.push(value !== undefined);
  });
  return sorted;
}
