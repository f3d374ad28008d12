import { statSync, type Stats } from 'node:fs';
import { extname } from 'node:path';
import { option, ParameterError, type OptionValues } from '@kdd/parameters';
import { CsvWriter, HtmlWriter, JsonWriter, ResultWriter, SummaryWriter, type Writer } from '@kdd/writers';
import * as z from 'zod';

const WRITER_BY_FORMAT = { text: SummaryWriter, json: JsonWriter, csv: CsvWriter };
const WRITER_BY_EXTENSION = new Map<string, (options: { out: string }) => Writer>([
  ['.json', JsonWriter],
  ['.csv', CsvWriter],
  ['.html', HtmlWriter],
  ['.htm', HtmlWriter],
  ['.txt', SummaryWriter],
]);

export const outputOptions = {
  format: option(
    'format',
    z.enum(['text', 'json', 'csv']).optional(),
    'What standard output gets; a summary in text unless given.',
  ),
  out: option(
    'out',
    z.string().min(1).optional(),
    "Where to write the whole result: a .json or .csv file, an .html report, or a folder, in ELKI's layout. A .txt file gets the summary.",
  ),
};

/** The writers for `-out` and `-format`, after the `named` ones, which take the summary's place. */
export function writersFor(
  { format, out }: OptionValues<typeof outputOptions>,
  named: readonly Writer[] = [],
): Writer[] {
  const printed = format ?? (named.length === 0 ? 'text' : undefined);
  return [
    ...named,
    ...(out === undefined ? [] : [writerForPath(out)]),
    ...(printed ? [WRITER_BY_FORMAT[printed]()] : []),
  ];
}

function writerForPath(out: string): Writer {
  const extension = extname(out.replace(/\.gz$/i, '')).toLowerCase();
  const existing = statsOf(out);
  const namesFolder = /[/\\]$/.test(out) || existing?.isDirectory() === true;
  const create = WRITER_BY_EXTENSION.get(extension);
  if (create && !namesFolder) return create({ out });
  if (out !== '-' && (namesFolder || (!existing && !/^\.[a-z]/.test(extension)))) return ResultWriter({ out });
  const known = [...WRITER_BY_EXTENSION.keys()].join(', ');
  const message = `-out ${out}: kdd writes ${known} files and folders. End a folder's name with a slash; use -format for standard output.`;
  throw new ParameterError([{ flag: 'out', message }]);
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // The task says why a path cannot be written.
    return undefined;
  }
}
