import { inputError, type Bundle, type RunContext } from '@kdd/core';
import type { Database, DatabaseObject, Neighbour } from '@kdd/database';
import type { Connection } from '@kdd/datasource';
import { distanceOption } from '@kdd/distance';
import { option, ParameterError, Parameterizer, type OptionValues } from '@kdd/parameters';
import { resolveSubject, taskOptions, withServices } from '@kdd/task';
import { alignColumns, csvLine, formatName, formatNumber, jsonText } from '@kdd/writers';
import * as z from 'zod';
import type { Command } from '../command.js';
import { verbosityOptions } from '../terminal.js';

const subjectOptions = {
  row: option('query.row', z.int().min(1).optional(), 'Ask about this row, counting from 1.', { aliases: ['row'] }),
  id: option('query.id', z.string().optional(), 'Ask about the row with this id.', { aliases: ['id'] }),
  vector: option('query.vector', z.array(z.number()).optional(), "Ask about this vector, in the input's units."),
  text: option('query.text', z.string().optional(), 'Ask about this document or string.', { aliases: ['text'] }),
};

const questionOptions = {
  knn: option('query.knn', z.int().min(1).optional(), "Find this many nearest rows, the query's own included.", {
    aliases: ['k'],
  }),
  range: option('query.range', z.number().min(0).optional(), 'Find the rows within this distance.'),
  reverseKnn: option(
    'query.rknn',
    z.int().min(1).optional(),
    'Find the rows that have the query among this many nearest, themselves included.',
  ),
};

const { connection, database, seed, threads } = taskOptions;
const options = {
  ...subjectOptions,
  ...questionOptions,
  ties: option('query.ties', z.boolean().default(false), 'Include all rows that are as near as the last.'),
  distance: distanceOption(),
  format: option('format', z.enum(['text', 'json', 'csv']).default('text'), 'What to print.'),
  ...{ connection, database, seed, threads },
  ...verbosityOptions,
};
type Values = OptionValues<typeof options>;

interface Match {
  readonly row: number;
  readonly id?: string;
  readonly class?: string;
  readonly distance: number;
}

export const queryCommand: Command = {
  usage: 'query',
  summary: 'Finds the neighbours of a row, or of a typed-in vector or text.',
  options,
  async run({ given, registry, terminal }) {
    const values = new Parameterizer(registry).parse(options, given);
    requireOneOfEach(values);
    const following = { ...terminal.follow(values), seed: values.seed, threads: values.threads };
    await withServices(registry, following, async ({ context, journal: { warnings } }) => {
      const input = await loadOne(values.connection, context);
      const filtered = await values.connection.filter(input, context);
      const subject = await resolveSubject(values, { ...filtered, input }, context);
      const opened = await values.database.open(filtered.bundle, { automatic: registry.list('index') }, context);
      try {
        const neighbours = (await ask(opened, subject, values)).map((found) => toMatch(found, filtered.bundle));
        const document = {
          format: 'kdd-query',
          version: 1,
          neighbours,
          warnings,
          statistics: { indexes: opened.indexStatistics },
        };
        await terminal.write(
          values.format === 'json' ? [...jsonText(document), '\n'] : tableText(neighbours, values.format),
        );
      } finally {
        await opened.close();
      }
    });
  },
};

function requireOneOfEach(values: Values): void {
  const problems = [subjectOptions, questionOptions]
    .filter((group) => Object.keys(group).filter((key) => values[key as keyof Values] !== undefined).length !== 1)
    .map((group) => ({
      message: `Give exactly one of ${Object.values(group)
        .map(({ flag }) => `-${flag}`)
        .join(', ')}.`,
    }));
  if (problems.length > 0) throw new ParameterError(problems);
}

async function loadOne(from: Connection, context: RunContext): Promise<Bundle> {
  const dataset = await from.open(context);
  if (!dataset.streamed) for await (const bundle of dataset.bundles()) return bundle;
  throw inputError('A query needs one set of rows, not a stream of batches.', { remedy: 'Name one of its files.' });
}

function ask(
  opened: Database,
  subject: number | DatabaseObject,
  { knn, range, reverseKnn = 1, distance, ties }: Values,
): Promise<Neighbour[]> {
  if (knn !== undefined) return opened.knn(subject, knn, { distance, ties });
  return range === undefined
    ? opened.reverseKnn(subject, reverseKnn, { distance, ties })
    : opened.range(subject, range, { distance });
}

function toMatch({ id, distance }: Neighbour, { rows, source }: Bundle): Match {
  return { row: rows[id] + 1, id: source.ids?.[rows[id]], class: source.classLabels?.[rows[id]], distance };
}

function tableText(matches: readonly Match[], format: 'text' | 'csv'): string[] {
  const header = (['row', 'id', 'class', 'distance'] as const).filter((key) =>
    matches.every((match) => match[key] !== undefined),
  );
  const rows = [header, ...matches.map((match) => header.map((key) => match[key] ?? ''))];
  if (format === 'csv') return rows.map(csvLine);
  if (matches.length === 0) return ['No rows found.\n'];
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : formatName(cell))),
  );
  return alignColumns(cells).map((line) => `${line}\n`);
}
