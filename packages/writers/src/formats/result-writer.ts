import { option, regularExpression } from '@kdd/parameters';
import * as z from 'zod';
import { writeOutput, type OutputFile } from '../output/files.js';
import { writeFolder } from '../output/result-folder.js';
import type { Part } from '../views/view.js';
import { defineWriter } from '../writer.js';
import { elkiParts } from './elki-parts.js';

/** Writes ELKI's layout: a text file for each cluster, ranking and evaluation. */
export const ResultWriter = defineWriter({
  name: 'ResultWriter',
  summary: "Writes ELKI's layout: a text file for each cluster, ranking and evaluation.",
  description: 'The files of an earlier run into the same folder are replaced; other files there stay.',
  options: {
    out: option('out', z.string().min(1).optional(), 'The folder to write, instead of standard output.'),
    filter: option('out.filter', regularExpression.optional(), 'Write only the parts whose names match.'),
    gzip: option('out.gzip', z.boolean().default(false), 'Compress the files.'),
    silentOverwrite: option(
      'out.silentoverwrite',
      z.boolean().default(false),
      'Do not warn on replacing a file that kdd did not write.',
    ),
    overviewOnly: option(
      'out.overviewonly',
      z.boolean().default(false),
      'Write the settings and evaluation, but no rows.',
    ),
  },
  targets: ({ out }) => [out && `${out.replace(/\/+$/, '')}/`],
  write({ out, filter = '', gzip, silentOverwrite, overviewOnly }, context) {
    const wanted = new RegExp(filter);
    function* files(): Generator<OutputFile & { readonly content: Iterable<string> }> {
      for (const part of elkiParts(context.report, overviewOnly)) {
        if (wanted.test(part.name)) yield { path: `${part.name}.txt${gzip ? '.gz' : ''}`, content: textOf(part) };
      }
    }
    function* joined(): Generator<string> {
      for (const { content } of files()) yield* content;
    }
    if (out === undefined) return writeOutput(undefined, joined(), context);
    return writeFolder(out, files(), { ...context, warn: silentOverwrite ? undefined : context.warn });
  },
});

function* textOf({ lines }: Part): Generator<string> {
  for (const line of lines) yield `${line}\n`;
}
