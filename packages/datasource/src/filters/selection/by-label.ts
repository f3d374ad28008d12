import { inputError, plural, quote, selectFromBundle, sequence } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineFilter } from '../filter.js';
import { labelColumnsOf } from '../labels.js';

/** Keeps the rows that have a label matching a pattern. */
export const ByLabelFilter = defineFilter({
  name: 'selection.ByLabelFilter',
  summary: 'Keeps the rows that have a label matching a pattern.',
  description: 'The pattern is searched for in the class and in each other label; ^ and $ tie it to the ends.',
  cost: 'One search per label.',
  selectsRows: true,
  options: {
    pattern: option(
      'patternfilter.pattern',
      z.string().refine(isPattern, 'must be a regular expression'),
      'A regular expression.',
    ),
    invert: option('patternfilter.invert', z.boolean().default(false), 'Keep the rows that do not match.'),
  },
  apply({ pattern, invert }, { bundle, note }) {
    const { source, rows } = bundle;
    const place = { file: source.name };
    const columns = [source.classLabels ?? [], ...labelColumnsOf(source).map(({ values }) => values)].filter(
      (values) => values.length > 0,
    );
    if (columns.length === 0)
      throw inputError('The rows have no labels to match.', { place, remedy: 'Leave ByLabelFilter out.' });
    const expression = compile(pattern);
    const kept = sequence(rows.length).filter(
      (id) => columns.some((values) => expression.test(values[rows[id]])) !== invert,
    );
    if (kept.length === 0) {
      throw inputError(`${invert ? 'Every' : 'No'} row has a label that matches ${quote(pattern)}.`, {
        place,
        remedy: `Change -patternfilter.pattern; the first row's label is ${quote(columns[0][rows[0]])}.`,
      });
    }
    note(`Kept ${plural(kept.length, 'row')} ${invert ? 'without' : 'with'} a label that matches ${quote(pattern)}.`);
    return selectFromBundle(bundle, kept);
  },
});

/** Java's way to ignore case, a leading (?i), works too. */
function compile(pattern: string): RegExp {
  return pattern.startsWith('(?i)') ? new RegExp(pattern.slice(4), 'i') : new RegExp(pattern);
}

function isPattern(pattern: string): boolean {
  try {
    compile(pattern);
    return true;
  } catch {
    return false;
  }
}
