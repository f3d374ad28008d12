import { printable, type Result } from '@kdd/core';
import { writeOutput } from '../output/files.js';
import type { BatchReport, Report } from '../report.js';
import { viewOf } from '../views/index.js';
import { indent } from '../views/layout.js';
import { evaluationLines } from '../views/measures.js';
import { sourceLines } from '../views/source.js';
import { pointName, sweepLines } from '../views/sweep.js';
import { defineWriter } from '../writer.js';
import { outFileOption } from './out-option.js';

/** Writes a short summary for a person. */
export const SummaryWriter = defineWriter({
  name: 'SummaryWriter',
  summary: 'Writes a short summary for a person: what was read and how, what was found, and how good it is.',
  options: { out: outFileOption },
  targets: ({ out }) => [out],
  write: ({ out }, context) => writeOutput(out, [summarize(context.report)], context),
});

/** The summary that the `kdd` command prints. Its wording and layout may change; programs should read the report. */
export function summarize({ batches, notes }: Report): string {
  const sections = batches.flatMap((batch, index) => [
    [...sourceLines(batch), ...indent(index === 0 ? notes.map(printable) : [])],
    ...resultSections(batch, index > 0 ? batches[index - 1] : undefined),
  ]);
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

/** Of a sweep, the table and the best result stand for all. */
function resultSections(batch: BatchReport, before?: BatchReport): string[][] {
  const swept = batch.results.filter((result) => result.swept);
  const detailed = batch.results.flatMap((result, algorithm) =>
    !result.swept || result.bestBy ? [resultLines(result, batch, before?.results[algorithm])] : [],
  );
  return swept.length > 0 ? [sweepLines(swept), ...detailed] : detailed;
}

function resultLines(result: Result, batch: BatchReport, previous?: Result): string[] {
  const view = viewOf(result);
  const details = [...view.details(result, batch, previous), ...evaluationLines(result.evaluation)];
  const title = [result.algorithm ?? result.kind, pointName(result)].filter(Boolean).join(' with ');
  return [`${title}: ${view.headline(result)}`, ...indent(details)];
}
