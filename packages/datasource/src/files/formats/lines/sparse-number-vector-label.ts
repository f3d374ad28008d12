import { inputError, plural, quote, type Bundle, type KddError, type Place } from '@kdd/core';
import type { Field } from '../../elki/field-lines.js';
import { lineOptions, vectorTypeOption, withVectorType } from '../../elki/line-options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { checkLimit } from '../../limits.js';
import { defineParser } from '../../parser.js';
import { columnOptions } from '../../table/column-options.js';
import { isMissing, plainNumber } from '../../table/numbers.js';
import { hasVaryingPairs, readSparseLines, type LabelledLineOptions } from './sparse-lines.js';

const WHOLE = /^\d+$/;

/** ELKI's sparse format: a count, that many pairs of index and value, and labels. */
export const SparseNumberVectorLabelParser = defineParser({
  name: 'SparseNumberVectorLabelParser',
  summary: 'Reads lines of a count, that many pairs of index and value, and labels.',
  description: 'Indexes may come in any order, and are not shifted: index 1 is feature 1, counted from 0.',
  options: { ...lineOptions, labelIndices: columnOptions.labelIndices, vectorType: vectorTypeOption },
  parse: async (options, { input }) => withVectorType(await readCountedPairs(input, options), options.vectorType),
});

export const countedPairsFormat: Format<LabelledLineOptions> = {
  matchesText: (sample) =>
    hasVaryingPairs(sample, ([count, ...rest]) => {
      const end = 2 * Number(count);
      const fits = (word: string, at: number): boolean =>
        at < end && at % 2 === 0 ? WHOLE.test(word) : at < end === (plainNumber(word) !== undefined);
      return WHOLE.test(count) && rest.length >= end && rest.every(fits) ? Number(count) : undefined;
    }),
  read: readCountedPairs,
};

function readCountedPairs(input: Input, options: LabelledLineOptions): Promise<Bundle> {
  let dimensions = 0;
  return readSparseLines(input, options, {
    format: 'sparse vectors and labels',
    heading: 'entries',
    shape: () => ({ dimensions }),
    readLine(fields, row, place) {
      const count = wholeNumber(fields.at(0), 'the count of pairs', place);
      if (fields.length <= 2 * count) throw fault(`The line ends before its ${plural(count, 'pair')} do.`, place);
      for (let at = 1; at < 2 * count; at += 2) {
        const index = wholeNumber(fields[at], 'an index', place);
        checkLimit('sparseIndex', index, place);
        if (row.has(index)) throw fault(`Index ${index} appears twice.`, place);
        const { text } = fields[at + 1];
        const value = plainNumber(text) ?? (isMissing(text) ? NaN : undefined);
        if (value === undefined) throw fault(`${quote(text)}, the value of index ${index}, is not a number.`, place);
        row.set(index, value);
        dimensions = Math.max(dimensions, index + 1);
      }
      const labels = fields.slice(1 + 2 * count);
      if (labels.length >= 2 && labels.slice(0, 2).every(({ text, quoted }) => !quoted && isNumeral(text))) {
        throw fault(`The line has more than the ${plural(count, 'pair')} that it announces.`, place);
      }
      return labels;
    },
  });
}

const isNumeral = (text: string): boolean => Number.isFinite(plainNumber(text));

function wholeNumber(field: Field | undefined, meaning: string, place: Place): number {
  const text = field?.text ?? '';
  if (!WHOLE.test(text)) throw fault(`${quote(text)} stands where ${meaning} belongs, but is no whole number.`, place);
  return Number(text);
}

function fault(problem: string, place: Place): KddError {
  return inputError(problem, { place, remedy: 'Write a line like: 2 0 1.5 7 0.25 label' });
}
