import { createBundle, plural } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { lineOptions } from '../../elki/line-options.js';
import { checkLimit } from '../../limits.js';
import { defineParser } from '../../parser.js';

/** One string in each line, for a distance between strings. */
export const StringParser = defineParser({
  name: 'StringParser',
  aliases: ['strings'],
  summary: 'Reads each line as one string, to be compared by a distance such as Levenshtein.',
  description: 'Blank lines and comments are skipped. There is no header, and the strings do not become term vectors.',
  options: {
    comment: lineOptions.comment,
    trim: option('string.trim', z.boolean().default(false), 'Take the white space off both ends of each line.'),
  },
  async parse({ comment, trim }, { input, note, warn }) {
    const commentLine = new RegExp(`^(?:${comment})$`);
    const values: string[] = [];
    const lines: number[] = [];
    let comments = 0;
    for await (const run of (await input.text()).lines()) {
      for (const { text, line } of run) {
        if (text.trim() === '') continue;
        if (commentLine.test(text)) comments++;
        else {
          values.push(trim ? text.trim() : text);
          lines.push(line);
        }
      }
      checkLimit('rows', values.length, { file: input.name });
    }
    if (comments > 0) note(`Skipped ${plural(comments, 'comment line')}; -string.comment '' keeps them.`);
    const padded = values.findIndex((value) => value !== value.trim());
    if (padded >= 0) warn(`White space at the ends counts, as in line ${lines[padded]}. -string.trim takes it off.`);
    const records = { header: ['string'], read: () => [values.map((value) => [value])] };
    return createBundle(
      { type: 'strings', size: values.length, values },
      { name: input.name, format: 'one string a line', lines, records },
    );
  },
});
