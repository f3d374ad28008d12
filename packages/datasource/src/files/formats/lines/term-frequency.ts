import { inputError, quote, type Bundle, type Logger } from '@kdd/core';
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

type TermOptions = LabelledLineOptions & { readonly normalize?: boolean };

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
  parse: async (options, { input, ...context }) =>
    withVectorType(await readTerms(input, options, context), options.vectorType),
});

export const termFrequencyFormat: Format<LabelledLineOptions> = {
  matchesText: (sample) => hasVaryingPairs(sample, countTerms),
  read: (input, options, context) => readTerms(input, { ...options, separator: options.separator ?? '\\s+' }, context),
};

/** The pairs in a line that has labels in front and at most one other word without a frequency. */
function countTerms(words: readonly string[]): number | undefined {
  const start = words.findIndex((word) => frequencyOf(word) !== undefined) - 1;
  if (start < 0) return undefined;
  const terms: string[] = [];
  const strays: string[] = [];
  for (let at = start; at < words.length; at++) {
    if (frequencyOf(words.at(at + 1) ?? '') === undefined) strays.push(words[at]);
    else terms.push(words[at++]);
  }
  const isWord = (word: string): boolean => /^[^\d,;|.+-][^,;|]*$/.test(word);
  // With words on both sides of a single number, the line is more likely prose.
  const mostStrays = start <= 1 || terms.length > start ? 1 : 0;
  const fits = strays.length <= mostStrays && strays.every(isWord);
  return fits && 2 * terms.filter(isWord).length > terms.length ? terms.length : undefined;
}

function readTerms(input: Input, options: TermOptions, { warn }: Logger): Promise<Bundle> {
  let warned = false;
  const terms = new Numbering();
  return readSparseLines(input, options, {
    format: 'term frequencies',
    heading: 'terms',
    shape: () => terms.shape(),
    readLine(fields, row, place) {
      const labels: Field[] = [];
      let sum = 0;
      let leading: number | undefined;
      for (let at = 0; at < fields.length; at++) {
        const next = fields.at(at + 1);
        const frequency = next && !next.quoted ? frequencyOf(next.text) : undefined;
        if (frequency === undefined) labels.push(fields[at]);
        else {
          if (!warned && labels.length > (leading ??= labels.length)) {
            warned = true;
            const word = quote(labels[leading].text);
            warn(
              `${input.name}, line ${place.line}: ${word} stands among the terms without a frequency, so it is a label.`,
            );
          }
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
