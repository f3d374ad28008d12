import { inputError, plural, quote } from '@kdd/core';
import { lineOptions } from '../../elki/line-options.js';
import { defineParser } from '../../parser.js';
import { isMissing, plainNumber } from '../../table/numbers.js';
import { packed } from '../sparse-rows.js';
import { readSparseLines } from './sparse-lines.js';

/** ELKI's format of bits and labels, which is also the text form of a `BitVector`. */
export const BitVectorLabelParser = defineParser({
  name: 'BitVectorLabelParser',
  summary: 'Reads lines of bits and labels.',
  description: 'A whole number above 0 sets its bit. Every line needs the same number of bits.',
  options: lineOptions,
  async parse(options, { input }) {
    let dimensions: number | undefined;
    const bundle = await readSparseLines(input, options, {
      format: 'bits and labels',
      heading: 'bits',
      shape: () => ({ dimensions: dimensions ?? 0 }),
      readLine(fields, row, place) {
        let bits = 0;
        const labels = fields.filter(({ text, quoted }) => {
          const value = quoted ? undefined : plainNumber(text);
          if (value === undefined && (quoted || /^[a-z]+$/i.test(text) || !isMissing(text))) return true;
          if (value === undefined || !Number.isInteger(value)) {
            const remedy = 'Write 0 or 1, or quote it if it is a label.';
            throw inputError(`${quote(text)} is not a bit.`, { place, remedy });
          }
          if (value > 0) row.set(bits, 1);
          bits++;
          return false;
        });
        if (bits === 0 || bits !== (dimensions ??= bits)) {
          const first = dimensions === undefined ? '' : `, but the first has ${dimensions}`;
          throw inputError(`This line has ${plural(bits, 'bit')}${first}.`, {
            place,
            remedy: 'Mend the line. A header must be a comment, which starts with #.',
          });
        }
        return labels;
      },
    });
    return { ...bundle, data: packed(bundle.data) };
  },
});
