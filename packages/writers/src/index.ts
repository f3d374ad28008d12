import type { AnyFactory } from '@kdd/parameters';
import { CsvWriter } from './formats/csv.js';
import { DiscardResultHandler } from './formats/discard.js';
import { JsonWriter } from './formats/json.js';
import { ResultWriter } from './formats/result-writer.js';
import { SummaryWriter } from './formats/summary.js';
import { ClusteringVectorDumper } from './formats/vector-dumper.js';
import { HtmlWriter } from './report/html-writer.js';

export { checkCsvOutput } from './formats/csv.js';
export { csvLine } from './formats/csv-text.js';
export { jsonText } from './formats/json-text.js';
export { summarize } from './formats/summary.js';
export { writeOutput, type OutputContext } from './output/files.js';
export { explainOutputError } from './output/output-error.js';
export { checkTargets } from './output/targets.js';
export * from './report.js';
export { HtmlWriter } from './report/html-writer.js';
export * from './views/layout.js';
export * from './writer.js';
export { ClusteringVectorDumper, CsvWriter, DiscardResultHandler, JsonWriter, ResultWriter, SummaryWriter };

export const writers: readonly AnyFactory[] = [
  SummaryWriter,
  JsonWriter,
  CsvWriter,
  HtmlWriter,
  ResultWriter,
  ClusteringVectorDumper,
  DiscardResultHandler,
];
