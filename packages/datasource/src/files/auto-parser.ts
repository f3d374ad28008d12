import { delimitedOptions } from './delimited/options.js';
import { readDelimited } from './delimited/read-delimited.js';
import { detectFormat } from './format.js';
import { formatOptions, formats } from './formats/index.js';
import { defineParser } from './parser.js';
import { libsvmFormat } from './sparse/libsvm.js';
import { columnOptions } from './table/column-options.js';
import { withChosenColumns } from './table/fixed-columns.js';

/** The default parser: it tells the format from the input's name and content. */
export const AutoParser = defineParser({
  name: 'AutoParser',
  summary: 'Tells the format from the name and content of the input, and reads it.',
  description: 'How a table is written and what its columns are for is detected. Each option overrides one guess.',
  options: { ...columnOptions, ...delimitedOptions, ...formatOptions },
  async parse(options, { input, ...context }) {
    const format = await detectFormat(input, [...formats, libsvmFormat]);
    const bundle = await (format ? format.read(input, options, context) : readDelimited(input, options, context));
    return withChosenColumns(bundle, options);
  },
});
