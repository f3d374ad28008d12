import { inputError, quote, type Bundle } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import type { Field } from '../../elki/field-lines.js';
import { lineOptions, vectorTypeOption, withVectorType } from '../../elki/line-options.js';
import type { Format } from '../../format.js';
import type { Input } from '../../input.js';
import { defineParser } from '../../parser.js';
import { columnOptions } from '../../table/column-options.js';
import { plainNumber } from '../../table/numbers.js';
import { hasVaryingPairs, Numbering, readSparseLines, type LabelledLineOptions } from './sparse-lines.js';

/** ELKI's format of terms with their frequencies. */
export const TermFrequencyParser = defineParser({
  name: 'TermFrequencyParser',
  summary: 'Reads lines of terms, each followed by its frequency.',
  description:
    'A word that no number follows is a label. Terms are numbered as they are first seen, ' +
    'and the frequencies of a term that a line repeats add up.',
  options: {
    ...lineOptions,
    labelIndices: columnOptions.labelIndices,
    vectorType: vectorTypeOption,
    normalize: option('tf.normalize', z.boolean().default(false), 'Divides each row by its sum.'),
  },
  parse: async (options, { input }) => withVectorType(await readTerms(input, options), options.vectorType),
});

export const termFrequencyFormat: Format<LabelledLineOptions> = {
  matchesText: (sample) =>
    hasVaryingPairs(sample, (words) => {
      const start = words.findIndex((word) => frequencyOf(word) !== undefined) - 1;
      if (start < 0 || (words.length - start) % 2 !== 0) return undefined;
      const fits = (word: string, at: number): boolean => at % 2 === 0 || frequencyOf(word) !== undefined;
      const terms = words.slice(start).filter((_, at) => at % 2 === 0);
      const isWorded = 2 * terms.filter((term) => /^[^\d,;|.+-][^,;|]*$/.test(term)).length > terms.length;
      return isWorded && words.slice(start).every(fits) ? terms.length : undefined;
    }),
  read: (input, options) => readTerms(input, { ...options, separator: options.separator ?? '\\s+' }),
};

function readTerms(input: Input, options: LabelledLineOptions & { readonly normalize?: boolean }): Promise<Bundle> {
  const terms = new Numbering();
  return readSparseLines(input, options, {
    format: 'term frequencies',
    heading: 'terms',
    shape: () => terms.shape(),
    readLine(fields, row, place) {
      const labels: Field[] = [];
      let sum = 0;
      for (let at = 0; at < fields.length; at++) {
        const next = fields.at(at + 1);
        const frequency = next && !next.quoted ? frequencyOf(next.text) : undefined;
        if (frequency === undefined) labels.push(fields[at]);
        else {
          const term = terms.numberOf(fields[at++].text, place);
          row.set(term, (row.get(term) ?? 0) + frequency);
          sum += frequency;
        }
      }
      const stray = labels.find((label) => label !== fields[0] && !label.quoted && /^\d+\.\d+$/.test(label.text));
      if (stray) {
        const remedy = 'Put a term before it, or quote it if it is a label.';
        throw inputError(`The number ${quote(stray.text)} belongs to no term.`, { place, remedy });
      }
      if (options.normalize && sum !== 0) row.forEach((frequency, term) => row.set(term, frequency / sum));
      return labels;
    },
  });
}

/** "inf" and "nan" are words here. */
function frequencyOf(text: string): number | undefined {
  const value = plainNumber(text);
  return Number.isFinite(value) ? value : undefined;
}
