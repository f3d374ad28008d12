import { sum } from '@kdd/core';
import type { Piece } from '../output/content.js';
import { writeOutput } from '../output/files.js';
import type { Report } from '../report.js';
import { defineWriter } from '../writer.js';
import { jsonPieces } from './json-text.js';
import { outFileOption } from './out-option.js';

/** Writes the whole report as one JSON document. */
export const JsonWriter = defineWriter({
  name: 'JsonWriter',
  summary: 'Writes the whole result as one JSON document.',
  options: { out: outFileOption },
  targets: ({ out }) => [out],
  write: ({ out }, context) => writeOutput(out, jsonDocument(context.report), context),
});

function* jsonDocument({
  settings,
  batches,
  streamed,
  results,
  notes,
  warnings,
  statistics,
}: Report): Generator<Piece> {
  const features = batches[batches.length - 1].featureNames;
  const data = {
    rows: sum(batches.map(({ source }) => source.rowCount)),
    dimensions: features.length,
    features,
    batches: streamed
      ? batches.map(({ source, featureNames }) => ({
          name: source.name,
          rows: source.rowCount,
          dimensions: featureNames.length,
        }))
      : undefined,
  };
  yield* jsonPieces({ format: 'kdd-result', version: 1, settings, data, results, notes, warnings, statistics });
  yield '\n';
}
