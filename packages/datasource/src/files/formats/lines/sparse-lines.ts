import { createBundle, inputError, type Bundle, type Place, type SparseColumn, type VectorShape } from '@kdd/core';
import { separatorNamed } from '../../delimited/dialect.js';
import { BLANKS } from '../../delimited/records.js';
import { fieldLines, patternOf, type Field } from '../../elki/field-lines.js';
import { LineLabels } from '../../elki/line-labels.js';
import type { LineOptions } from '../../elki/line-options.js';
import type { Input } from '../../input.js';
import { checkLimit } from '../../limits.js';
import { noRows } from '../../table/read-table.js';
import { SparseRows } from '../sparse-rows.js';

export type LabelledLineOptions = LineOptions & { readonly labelIndices?: readonly number[] };

/** What one of ELKI's sparse formats makes of a line. */
export interface LineGrammar {
  readonly format: string;
  /** The heading of the entries in output that repeats the input. */
  readonly heading: string;
  /** Puts a line's entries into `row` and returns the fields that are labels. */
  readLine(fields: readonly Field[], row: Map<number, number>, place: Place): readonly Field[];
  /** The features, once every line is read. */
  shape(): { readonly dimensions: number; readonly featureNames?: readonly string[] };
}

/** Reads one sparse row from each line. The labels of a line, joined by spaces, are its class. */
export async function readSparseLines(
  input: Input,
  given: LabelledLineOptions,
  grammar: LineGrammar,
): Promise<Bundle<SparseColumn>> {
  const file = input.name;
  const options = withSeparatorPattern(given);
  const forced = new Set(options.labelIndices);
  const labelsOf = (fields: readonly Field[], row: Map<number, number>, line: number): Set<Field> => {
    const free = forced.size === 0 ? fields : fields.filter((_, at) => !forced.has(at));
    const found = new Set(grammar.readLine(free, row, { file, line }));
    return forced.size === 0 ? found : new Set(fields.filter((field, at) => forced.has(at) || found.has(field)));
  };
  const rows = new SparseRows();
  const lineLabels = new LineLabels();
  for await (const run of fieldLines(input, options)) {
    for (const { fields, line } of run) {
      lineLabels.addRow([...labelsOf(fields, rows.row, line)].flatMap(({ text }) => text || []));
      rows.endRow({ file, line });
    }
  }
  const { dimensions, featureNames } = grammar.shape();
  requireEntries({ size: rows.lines.length, dimensions }, file, grammar.heading);
  const labelling = lineLabels.finish();
  const labelled = labelling.classLabels !== undefined;
  async function* read(): AsyncGenerator<string[][]> {
    for await (const run of fieldLines(input, options)) {
      yield run.map(({ fields, line }) => {
        const labels = labelsOf(fields, new Map(), line);
        const written = entriesCell(fields.filter((field) => !labels.has(field)));
        return labelled ? [written, joined([...labels])] : [written];
      });
    }
  }
  return createBundle(rows.finish(dimensions, featureNames), {
    name: file,
    format: grammar.format,
    ...labelling,
    lines: rows.lines.finish(),
    records: { header: labelled ? [grammar.heading, 'label'] : [grammar.heading], read },
  });
}

export function requireEntries({ size, dimensions }: VectorShape, file: string, heading: string): void {
  if (size === 0) throw noRows(file);
  if (dimensions > 0) return;
  throw inputError(`No line holds any ${heading}.`, {
    place: { file },
    remedy: 'Check -dbc.parser and -parser.colsep.',
  });
}

/** A line's entries, for output that repeats the input. */
export const entriesCell = (fields: readonly Field[]): string =>
  fields.map(({ text }) => (/\s/.test(text) ? `"${text}"` : text)).join(' ');

export const BLANKS_PATTERN = '\\s+';

/** As for a table, a separator may be one character or a name such as "tab". */
export function withSeparatorPattern<Options extends LineOptions>(options: Options): Options {
  const character = options.separator && separatorNamed(options.separator);
  return character ? { ...options, separator: character === BLANKS ? BLANKS_PATTERN : patternOf(character) } : options;
}

const joined = (fields: readonly Field[]): string => fields.flatMap(({ text }) => text || []).join(' ');

/** Numbers names in the order in which they are first seen. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  numberOf(written: string, place: Place): number {
    const asWritten = this.numbers.get(written);
    if (asWritten !== undefined) return asWritten;
    // An accented letter has two spellings in Unicode.
    const name = written.normalize();
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    checkLimit('columns', this.numbers.size + 1, place);
    return this.numbers.set(name, this.numbers.size).size - 1;
  }

  shape(): ReturnType<LineGrammar['shape']> {
    return { dimensions: this.numbers.size, featureNames: [...this.numbers.keys()] };
  }
}

/**
 * Whether every line of a sample has pairs that `countPairs` can count, and their number varies.
 * With the same number in each line, the text might as well be a table.
 */
export function hasVaryingPairs(sample: string, countPairs: (words: string[]) => number | undefined): boolean {
  const counts: number[] = [];
  for (const line of sample.split('\n', 200)) {
    if (/^\s*(#|\/\/|;|$)/.test(line)) continue;
    const count = countPairs(line.trim().split(/\s+/));
    if (count === undefined) return false;
    counts.push(count);
  }
  return counts.length >= 3 && new Set(counts.filter((count) => count > 0)).size > 1;
}
